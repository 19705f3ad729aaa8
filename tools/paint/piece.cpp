#include "paint/piece.h"

#include <algorithm>
#include <opencv2/imgproc.hpp>

#include "paint/footprint.h"
#include "paint/marks.h"

namespace notebar::paint {
namespace {

// A piece is painted as a stack of slices, from its foot up.
struct Slice {
    float height;
    float radius;
    bool top;  // its face shows, not only its rim
};

std::vector<Slice> slices_of(const Piece& piece) {
    const float radius = piece.diameter / 2;
    const float tall = piece.height;
    if (piece.build == Build::drawn) return {};
    if (piece.build == Build::paper) return {{tall, radius, true}};
    if (piece.build != Build::pin) return {{0, radius, false}, {tall / 2, radius, false}, {tall, radius, true}};
    std::vector<Slice> slices{{0, radius, false}, {tall * 0.2F, radius, true}};
    for (const float share : {0.35F, 0.5F, 0.65F, 0.8F}) slices.push_back({tall * share, radius * 0.55F, false});
    slices.push_back({tall, radius * 0.8F, true});
    return slices;
}

// Calls visit(pixel, coverage, place within the slice, depth inside its edge, the edge's normal).
template <typename Visit>
void over_slice(const Canvas& canvas, const Footprint& footprint, cv::Point2f centre, float radius, float softness,
                Visit visit) {
    const cv::Point2f corner = footprint.reach() * radius + cv::Point2f(softness, softness);
    const cv::Rect area = cv::Rect((centre - corner) * canvas.scale, (centre + corner) * canvas.scale) &
                          cv::Rect({}, canvas.light.size());
    for (int y = area.y; y < area.br().y; ++y) {
        for (int x = area.x; x < area.br().x; ++x) {
            const cv::Point2f place =
                (cv::Point2f(static_cast<float>(x) + 0.5F, static_cast<float>(y) + 0.5F) / canvas.scale - centre) /
                radius;
            cv::Point2f outward;
            const float depth = -footprint.distance(place, outward);
            const float coverage = std::min(1.F, 0.5F + depth * radius / softness);
            if (coverage > 0) visit(cv::Point(x, y), coverage, place, depth, outward);
        }
    }
}

// The colours of a piece's top.
class Decoration {
public:
    Decoration(Dice& dice, const Piece& piece)
        : face_(piece.face),
          tint_(piece.tint),
          second_(any_tint(dice)),
          wave_(dice.shift(6)),
          cross_wave_(dice.shift(6)),
          ring_(dice.between(0.4F, 0.85F)),
          along_(std::cos(piece.turn), std::sin(piece.turn)) {
        if (face_ != Face::written) return;
        const Canvas card({2, 2}, words_scale, {});
        words_ = card.blank_mask();
        const Script script = any_script(dice);
        const int lines = dice.one_of({1, 1, 2, 3});
        const float tall = dice.between(0.7F, 1.3F) / static_cast<float>(lines);
        for (int line = 0; line < lines; ++line) {
            const float top = 1 + tall * (1.2F * static_cast<float>(line) - 0.6F * static_cast<float>(lines));
            const std::string ending = lines > 1 ? any_word(dice) + "a" : "";
            write_text(dice, card, words_, script, any_word(dice) + ending, {0.3F, top, 1.4F, tall});
        }
    }

    Tint at(cv::Point2f place) const {
        const float radius = std::sqrt(place.dot(place));
        if (face_ == Face::plain) return tint_;
        if (face_ == Face::rings) return tint_ * (std::abs(radius - ring_) < 0.08F ? 0.65F : 1);
        if (face_ == Face::hub) return radius < ring_ * 0.6F ? Tint::all(second_[1]) : tint_;
        const cv::Point2f upright(place.dot(along_), static_cast<float>(along_.cross(place)));
        const Tint contrast = Tint::all(tint_[1] + tint_[2] > 0.1F ? 0.02F : 0.7F);
        if (face_ == Face::written) {
            const cv::Point pixel = (upright + cv::Point2f(1, 1)) * words_scale;
            const float ink = cv::Rect({}, words_.size()).contains(pixel) ? static_cast<float>(words_(pixel)) / 255 : 0;
            return tint_ + (contrast - tint_) * ink;
        }
        if (face_ == Face::studs) {
            const cv::Point2f off(upright.x - std::floor(upright.x) - 0.5F, upright.y - std::floor(upright.y) - 0.5F);
            return tint_ * (std::abs(std::hypot(off.x, off.y) - 0.3F) < 0.1F ? 0.85F + 1.2F * off.x : 1);
        }
        if (face_ == Face::inlaid)
            return radius < 0.45F + ring_ / 3
                       ? Tint::all(0.15F + second_[1] * 0.6F) * (1 + 0.25F * std::sin(place.dot(wave_)))
                       : tint_;
        if (face_ == Face::hollow)
            return radius > 0.8F ? tint_ : tint_ * (0.55F + 0.35F * std::tanh(place.dot(wave_) + 1));
        const float pattern = std::sin(place.dot(wave_) + ring_ * 9) * std::cos(place.dot(cross_wave_));
        if (face_ == Face::metal) return tint_ * (1 + 0.4F * (ring_ - 0.35F) * pattern);
        if (face_ == Face::picture) return radius < ring_ + 0.1F && pattern > 0.1F ? second_ : tint_;
        const bool eye = std::hypot(std::abs(place.x) - 0.33F, place.y + 0.3F) < 0.14F;
        const bool mouth = place.y > 0.2F && std::abs(radius - 0.58F) < 0.07F;
        return eye || mouth ? contrast : tint_;
    }

private:
    static constexpr float words_scale = 16;  // pixels a radius

    Face face_;
    Tint tint_, second_;
    cv::Point2f wave_, cross_wave_;
    float ring_;
    cv::Point2f along_;
    cv::Mat1b words_;
};

void paint_body(Dice& dice, Canvas& canvas, const Piece& piece, const Footprint& footprint, const Viewpoint& view) {
    const Decoration decoration(dice, piece);
    const cv::Vec3f lamp = cv::normalize(cv::Vec3f(-view.shadow.x, -view.shadow.y, 1));
    const cv::Vec3f mirror = cv::normalize(lamp + cv::normalize(cv::Vec3f(-view.parallax.x, -view.parallax.y, 1)));
    const bool curved = piece.build == Build::domed || piece.build == Build::pin;
    const float bulge = dice.between(0.5F, 0.95F);
    const float bevel = piece.build == Build::paper ? 0 : dice.between(0.02F, 0.2F);
    const float polish = dice.scale(6, 150);
    const float gloss = curved ? dice.scale(0.01F, 0.25F) : dice.scale(0.04F, 0.8F);
    const float rim_shade = dice.between(0.6F, 1);
    for (const Slice& slice : slices_of(piece)) {
        const auto paint = [&](cv::Point pixel, float coverage, cv::Point2f place, float depth, cv::Point2f outward) {
            cv::Point2f slope = outward * 0.97F;
            if (slice.top)
                slope = curved ? outward * (bulge * std::clamp(1 - depth / footprint.girth(), 0.F, 1.F))
                               : outward * (depth < bevel ? 0.6F : 0);
            const cv::Vec3f normal(slope.x, slope.y, std::sqrt(1 - slope.dot(slope)));
            const float lit = (1 - view.shadow_depth) * (0.6F + 0.4F * normal[2]) +
                              view.shadow_depth * std::max(0.F, normal.dot(lamp)) / lamp[2];
            const float highlight = slope == cv::Point2f() ? 0
                                                           : piece.shine * std::min(1.F, polish / 40) *
                                                                 std::pow(std::max(0.F, normal.dot(mirror)), polish);
            const Tint tint = (slice.top ? decoration.at(place) : piece.tint * rim_shade) * lit + Tint::all(highlight);
            canvas.light(pixel) += (tint - canvas.light(pixel)) * (coverage * piece.opacity);
            canvas.gloss(pixel) += (gloss - canvas.gloss(pixel)) * coverage;
        };
        over_slice(canvas, footprint, piece.centre + view.parallax * slice.height, slice.radius, 1 / canvas.scale,
                   paint);
    }
}

}  // namespace

void paint_pieces(Dice& dice, Canvas& canvas, const std::vector<Piece>& pieces, const Viewpoint& view) {
    std::vector<Footprint> footprints;
    cv::Mat1f shadow = cv::Mat1f::zeros(canvas.light.size());
    for (const Piece& piece : pieces) {
        footprints.emplace_back(dice, piece);
        for (const Slice& slice : slices_of(piece)) {
            const float softness = 0.03F + view.shadow_blur * (slice.height + piece.height / 2);
            over_slice(canvas, footprints.back(), piece.centre + view.shadow * slice.height, slice.radius, softness,
                       [&](cv::Point pixel, float coverage, auto... /*shape*/) {
                           shadow(pixel) = std::max(shadow(pixel), coverage);
                       });
        }
    }
    shade(canvas.light, 1 - shadow * view.shadow_depth);
    for (std::size_t i = 0; i < pieces.size(); ++i) paint_body(dice, canvas, pieces[i], footprints[i], view);
}

}  // namespace notebar::paint
