#include "paint/lighting.h"

#include <opencv2/imgproc.hpp>

#include "photo/load/encode.h"
#include "photo/load/load.h"

namespace notebar::paint {
namespace {

// Light varies slowly, so it is worked out at a part of the canvas's size.
constexpr int light_coarseness = 2;
constexpr int curve_levels = 4096;

// Of an arm with a phone, or of a straight edge.
cv::Mat1f any_shadow(Dice& dice, const Canvas& small, const cv::Rect2f& area) {
    cv::Mat1b mask = small.blank_mask();
    const cv::Point2f hand = dice.inside(area);
    const cv::Point2f along = dice.direction();
    const cv::Point2f across = cv::Point2f(-along.y, along.x) * dice.scale(0.4F, 2);
    small.stroke(mask, {hand, hand + along * 40}, dice.between(0.6F, 1.8F));
    small.fill(mask,
               dice.chance(0.75F) ? oblong(hand, along, across) : oblong(hand + along * 40, along * 40, across * 80));
    cv::Mat1f factor;
    mask.convertTo(factor, CV_32F, -dice.between(0.25F, 0.8F) / 255, 1);
    const int blur = 1 + cvRound(small.scale * dice.scale(0.06F, 1));
    cv::blur(factor, factor, {blur, blur});
    cv::blur(factor, factor, {blur, blur});
    return factor;
}

void add_lamp(Dice& dice, cv::Mat1f& glare, float scale, const cv::Rect2f& area) {
    const cv::Point2f centre = dice.inside(area) * scale;
    const cv::Point2f along = dice.direction();
    // A window may gleam over a whole side.
    const bool broad = dice.chance(0.25F);
    const float length = scale * (broad ? dice.between(2.5F, 8) : dice.scale(0.2F, 2.2F));
    const float width = length * dice.between(0.3F, 1);
    const float strength = dice.scale(0.1F, broad ? 0.9F : 1.3F);
    // Glossy plastic shows the lamp's own outline, broken up by dents and smears.
    const bool sharp = dice.chance(0.35F) && length > 0.4F * scale;
    const float ragged = dice.chance(0.6F) ? dice.between(0.1F, 0.45F) : 0;
    const cv::Mat1f dents =
        clouds(dice, glare.size(), cv::Size2f{dice.scale(0.15F, 0.8F), dice.scale(0.15F, 0.8F)} * scale);
    for (int y = 0; y < glare.rows; ++y) {
        for (int x = 0; x < glare.cols; ++x) {
            const cv::Point2f gap = cv::Point2f(cv::Point(x, y)) - centre;
            const cv::Point2f place(gap.dot(along) / length, static_cast<float>(gap.cross(along)) / width);
            const float away = place.dot(place) * std::max(0.2F, 1 + ragged * dents(y, x));
            if (away > 8) continue;
            glare(y, x) += strength * (sharp ? 0.7F * std::exp(-away * away * away) + 0.3F * std::exp(-away / 2)
                                             : std::exp(-away));
        }
    }
}

// Strip lights, or the panes of a window.
void add_tubes(Dice& dice, cv::Mat1f& glare, const Canvas& small, const cv::Rect2f& area) {
    const bool panes = dice.chance(0.3F);
    const cv::Point2f along = dice.direction();
    const cv::Point2f across =
        cv::Point2f(-along.y, along.x) * (panes ? dice.between(0.3F, 1) : dice.between(0.05F, 0.2F));
    const cv::Point2f half = along * (panes ? dice.between(0.6F, 2) : dice.between(1.5F, 5));
    cv::Mat1b mask = small.blank_mask();
    for (int fittings = dice.whole(1, 2); fittings > 0; --fittings) {
        const cv::Point2f centre = dice.inside(area);
        const float spacing = panes ? 2.3F : dice.between(3, 5);
        for (int i = dice.whole(1, 3); i > 0; --i)
            small.fill(mask, oblong(centre + across * (spacing * static_cast<float>(i)), half, across));
    }
    cv::Mat1f glow;
    mask.convertTo(glow, CV_32F, dice.scale(0.08F, panes ? 0.4F : 1.2F) / 255);
    cv::GaussianBlur(glow, glow, {}, small.scale * dice.scale(0.02F, 0.12F));
    glare += glow;
}

}  // namespace

Lighting::Lighting(Dice& dice, const Canvas& canvas, const cv::Rect2f& area) : curve_(curve_levels) {
    const Canvas small(canvas.bounds().size(), canvas.scale / light_coarseness, {});
    const float grain = small.scale * dice.between(4, 12);
    const cv::Mat1f unevenness = clouds(dice, small.light.size(), {grain, grain});
    cv::exp(dice.scale(0.02F, 0.3F) * unevenness, strength_);
    if (dice.chance(0.25F)) strength_ = strength_.mul(any_shadow(dice, small, area));
    glare_ = cv::Mat1f::zeros(strength_.size());
    for (int lamps = dice.one_of({0, 0, 0, 0, 0, 1, 1, 1, 3}); lamps > 0; --lamps)
        add_lamp(dice, glare_, small.scale, area);
    if (dice.chance(0.1F)) add_tubes(dice, glare_, small, area);
    cv::resize(strength_, strength_, canvas.light.size());
    cv::resize(glare_, glare_, canvas.light.size());

    const float daylight = dice.between(-0.1F, 0.3F);
    glare_tint_ = {1 + daylight, 1, 1 - daylight};
    const float warmth = dice.chance(0.6F) ? dice.between(-0.2F, 0.25F) : dice.between(-0.55F, 0.6F);
    const float exposure = dice.chance(0.8F) ? dice.between(0.45F, 1.15F) : dice.scale(0.06F, 0.5F);
    gain_ = Tint(std::exp(-warmth * 1.2F), 1 + dice.around(0.08F), std::exp(warmth * 0.6F)) * exposure;
    flare_ = exposure * dice.scale(0.001F, dice.chance(0.15F) ? 0.12F : 0.02F);
    const float gamma = display_gamma * dice.between(0.8F, 1.1F);
    for (int i = 0; i < curve_levels; ++i)
        curve_[i] = cv::saturate_cast<uchar>(255 * std::pow(static_cast<float>(i) / (curve_levels - 1), 1 / gamma));
}

cv::Mat3b Lighting::expose(const Canvas& canvas, const cv::Rect& part) const {
    cv::Mat3b picture(part.size());
    for (int y = part.y; y < part.br().y; ++y) {
        for (int x = part.x; x < part.br().x; ++x) {
            const Tint light = canvas.light(y, x) * strength_(y, x) + glare_tint_ * (glare_(y, x) * canvas.gloss(y, x));
            for (int c = 0; c < 3; ++c) {
                const int level = cvRound((light[c] * gain_[c] + flare_) * curve_levels);
                picture(y - part.y, x - part.x)[c] = curve_[std::clamp(level, 0, curve_levels - 1)];
            }
        }
    }
    return picture;
}

void add_sensor_faults(Dice& dice, cv::Mat3b& picture, float blur) {
    const cv::Point2f deviation{dice.scale(0.3F, blur), dice.between(0.6F, 1)};
    const bool sideways = dice.chance(0.5F);
    cv::GaussianBlur(picture, picture, {}, deviation.x * (sideways ? 1 : deviation.y),
                     deviation.x * (sideways ? deviation.y : 1));
    if (dice.chance(0.08F)) {
        // A hand that shook.
        const int reach = cvCeil(blur * 1.5F);
        const cv::Point2f way = dice.direction() * reach;
        cv::Mat1f streak = cv::Mat1f::zeros(2 * reach + 1, 2 * reach + 1);
        cv::line(streak, cv::Point(reach, reach) - cv::Point(way), cv::Point(reach, reach) + cv::Point(way), 1);
        cv::filter2D(picture, picture, -1, streak / cv::sum(streak)[0]);
    } else if (dice.chance(0.3F)) {
        cv::Mat3b soft;
        cv::GaussianBlur(picture, soft, {}, dice.between(0.8F, 2));
        const float amount = dice.between(0.2F, 1.4F);
        cv::addWeighted(picture, 1 + amount, soft, -amount, 0, picture);
    }
    cv::Mat noise(picture.size(), CV_16SC3);
    dice.rng().fill(noise, cv::RNG::NORMAL, cv::Scalar::all(0), cv::Scalar::all(dice.scale(0.7F, 5)));
    cv::add(picture, noise, picture, cv::noArray(), CV_8U);
}

void retouch(Dice& dice, cv::Mat3b& picture) {
    if (dice.chance(0.25F)) {
        cv::Mat3b smooth;
        cv::medianBlur(picture, smooth, 3);
        const float share = dice.between(0.3F, 0.8F);
        cv::addWeighted(picture, 1 - share, smooth, share, 0, picture);
    }
    const float steepness = dice.between(-0.2F, 0.8F);
    cv::Mat1b curve(1, 256);
    for (int level = 0; level < curve.cols; ++level) {
        const float x = static_cast<float>(level) / 255;
        curve(level) = cv::saturate_cast<uchar>(255 * std::lerp(x, x * x * (3 - 2 * x), steepness));
    }
    cv::LUT(picture, curve, picture);
}

cv::Mat3b recompressed(const cv::Mat3b& picture, int jpeg_quality) {
    return decode_photo(encode_jpeg(picture, jpeg_quality), {.min_long_side = 0}).pixels;
}

}  // namespace notebar::paint
