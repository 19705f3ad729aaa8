#include "paint/piece.h"

#include <algorithm>
#include <opencv2/imgproc.hpp>

namespace notebar::paint {
namespace {

// A piece's footprint, at a radius of about 1.
class Footprint {
public:
    Footprint(Dice& dice, const Piece& piece) {
        const auto corners = [&](int count, float even, float odd) {
            Path path;
            for (int i = 0; i < count; ++i) {
                const float angle = piece.turn + full_turn * static_cast<float>(i) / static_cast<float>(count);
                path.push_back(cv::Point2f(std::cos(angle), std::sin(angle)) * (i % 2 == 0 ? even : odd));
            }
            return path;
        };
        if (piece.shape == Shape::square) corners_ = corners(4, 1.15F, 1.15F);
        if (piece.shape == Shape::triangle) corners_ = corners(3, 1.2F, 1.2F);
        if (piece.shape == Shape::diamond) corners_ = corners(4, 1.2F, dice.between(0.62F, 0.88F));
        if (piece.shape == Shape::other)
            corners_ = corners(dice.one_of({8, 10, 10, 12}), 1.2F, dice.between(0.55F, 0.7F));
        if (piece.shape == Shape::other && dice.chance(0.4F)) {
            // A bar.
            const cv::Point2f along = dice.direction();
            const cv::Point2f across = cv::Point2f(-along.y, along.x) * dice.between(0.4F, 0.6F);
            corners_ = {along - across, along + across, across - along, -along - across};
        }
        if (piece.build == Build::paper) {
            for (cv::Point2f& corner : corners_) corner += dice.shift(0.06F);
        }
    }

    // Negative inside; `outward` is the nearest edge's normal.
    float distance(cv::Point2f point, cv::Point2f& outward) const {
        if (corners_.empty()) {
            const float radius = std::sqrt(point.dot(point)) + 1e-6F;
            outward = point / radius;
            return radius - 1;
        }
        float nearest = 1e9F;
        bool inside = false;
        cv::Point2f a = corners_.back();
        for (const cv::Point2f& b : corners_) {
            const cv::Point2f edge = b - a;
            const cv::Point2f gap = point - a - edge * std::clamp((point - a).dot(edge) / edge.dot(edge), 0.F, 1.F);
            if (gap.dot(gap) < nearest) {
                nearest = gap.dot(gap);
                outward = {edge.y, -edge.x};
            }
            if ((a.y > point.y) != (b.y > point.y) && point.x < a.x + (point.y - a.y) * edge.x / edge.y)
                inside = !inside;
            a = b;
        }
        outward /= std::sqrt(outward.dot(outward));
        return std::sqrt(nearest) * (inside ? -1.F : 1.F);
    }

private:
    Path corners_;
};

// A piece is painted as a stack of slices, from its foot up.
struct Slice {
    float height;
    float radius;
    bool top;  // its face shows, not only its rim
};

std::vector<Slice> slices_of(const Piece& piece) {
    const float radius = piece.diameter / 2;
    const float tall = piece.height;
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
    const float reach = 1.3F * radius + softness;
    const cv::Point2f corner(reach, reach);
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
          ring_(dice.between(0.4F, 0.85F)) {}

    Tint at(cv::Point2f place) const {
        const float radius = std::sqrt(place.dot(place));
        if (face_ == Face::plain) return tint_;
        if (face_ == Face::rings) return tint_ * (std::abs(radius - ring_) < 0.08F ? 0.65F : 1);
        if (face_ == Face::hub) return radius < ring_ * 0.6F ? Tint::all(second_[1]) : tint_;
        const float pattern = std::sin(place.dot(wave_) + ring_ * 9) * std::cos(place.dot(cross_wave_));
        if (face_ == Face::metal) return tint_ * (1 + 0.4F * (ring_ - 0.35F) * pattern);
        if (face_ == Face::picture) return radius < ring_ + 0.1F && pattern > 0.1F ? second_ : tint_;
        const bool eye = std::hypot(std::abs(place.x) - 0.33F, place.y + 0.3F) < 0.14F;
        const bool mouth = place.y > 0.2F && std::abs(radius - 0.58F) < 0.07F;
        return eye || mouth ? Tint::all(tint_[1] + tint_[2] > 0.1F ? 0.02F : 0.7F) : tint_;
    }

private:
    Face face_;
    Tint tint_, second_;
    cv::Point2f wave_, cross_wave_;
    float ring_;
};

void paint_body(Dice& dice, Canvas& canvas, const Piece& piece, const Footprint& footprint, const Viewpoint& view) {
    const Decoration decoration(dice, piece);
    const cv::Vec3f lamp = cv::normalize(cv::Vec3f(-view.shadow.x, -view.shadow.y, 1));
    const cv::Vec3f mirror = cv::normalize(lamp + cv::normalize(cv::Vec3f(-view.parallax.x, -view.parallax.y, 1)));
    const bool curved = piece.build == Build::domed || piece.build == Build::pin;
    const float bulge = dice.between(0.5F, 0.95F);
    const float bevel = piece.build == Build::paper ? 0 : dice.between(0.02F, 0.2F);
    const float polish = dice.scale(15, 150);
    const float gloss = curved ? dice.between(0, 0.08F) : dice.scale(0.04F, 0.8F);
    const float rim_shade = dice.between(0.6F, 1);
    for (const Slice& slice : slices_of(piece)) {
        const auto paint = [&](cv::Point pixel, float coverage, cv::Point2f place, float depth, cv::Point2f outward) {
            cv::Point2f slope = outward * 0.97F;
            if (slice.top)
                slope =
                    curved ? outward * (bulge * std::clamp(1 - depth, 0.F, 1.F)) : outward * (depth < bevel ? 0.6F : 0);
            const cv::Vec3f normal(slope.x, slope.y, std::sqrt(1 - slope.dot(slope)));
            const float lit = (1 - view.shadow_depth) * (0.6F + 0.4F * normal[2]) +
                              view.shadow_depth * std::max(0.F, normal.dot(lamp)) / lamp[2];
            const float highlight =
                slope == cv::Point2f() ? 0 : piece.shine * std::pow(std::max(0.F, normal.dot(mirror)), polish);
            const Tint tint = (slice.top ? decoration.at(place) : piece.tint * rim_shade) * lit + Tint::all(highlight);
            canvas.light(pixel) += (tint - canvas.light(pixel)) * coverage;
            canvas.gloss(pixel) += (gloss - canvas.gloss(pixel)) * coverage;
        };
        over_slice(canvas, footprint, piece.centre + view.parallax * slice.height, slice.radius, 1 / canvas.scale,
                   paint);
    }
}

struct Range {
    float low, high;
};

struct Dye {
    Range hue, saturation, value;
};

// In the order of Color.
constexpr std::array<Dye, 9> dyes{{
    {{-14, 7}, {0.68F, 0.95F}, {0.5F, 0.92F}},
    {{20, 34}, {0.75F, 0.97F}, {0.8F, 0.98F}},
    {{46, 60}, {0.6F, 0.95F}, {0.8F, 0.98F}},
    {{90, 160}, {0.5F, 0.92F}, {0.28F, 0.8F}},
    {{195, 232}, {0.5F, 0.92F}, {0.45F, 0.9F}},
    {{265, 305}, {0.5F, 0.85F}, {0.42F, 0.8F}},
    {{0, 360}, {0, 0.15F}, {0.05F, 0.22F}},
    {{0, 360}, {0, 0.05F}, {0.88F, 0.98F}},
    {{180, 260}, {0, 0.08F}, {0.48F, 0.74F}},
}};

}  // namespace

Piece any_piece(Dice& dice, float diameter) {
    Piece piece{.diameter = diameter};
    piece.build = dice.one_of({Build::paper, Build::flat, Build::flat, Build::domed, Build::domed});
    if (diameter < 0.45F && dice.chance(0.5F)) piece.build = Build::pin;
    piece.height = piece.build == Build::paper ? dice.between(0, 0.02F) : dice.between(0.05F, 0.2F);
    if (piece.build == Build::pin) piece.height = dice.between(0.25F, 0.5F);
    if (piece.build != Build::pin && dice.chance(0.25F))
        piece.face = dice.one_of({Face::rings, Face::hub, Face::smiley, Face::picture, Face::metal, Face::metal});
    if (piece.build == Build::domed && dice.chance(0.2F)) piece.height = diameter * dice.between(0.2F, 0.4F);
    piece.shine = dice.chance(0.75F) ? dice.scale(0.08F, 1.5F) : 0;
    return piece;
}

void give_color(Dice& dice, Piece& piece, Color color) {
    const auto& [hue, saturation, value] = dyes.at(static_cast<std::size_t>(color));
    const cv::Vec3f hsv{dice.between(hue.low, hue.high), dice.between(saturation.low, saturation.high),
                        dice.between(value.low, value.high)};
    piece.color = color;
    piece.tint = tint_from(hsv[0], hsv[1], hsv[2]);
}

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
