#include "paint/lighting.h"

#include <opencv2/imgproc.hpp>

#include "photo/load/encode.h"
#include "photo/load/load.h"

namespace notebar::paint {
namespace {

void cast_arm_shadow(Dice& dice, Canvas& canvas, const cv::Rect2f& area) {
    constexpr int coarseness = 4;
    const Canvas small(canvas.bounds().size(), canvas.scale / coarseness, {});
    cv::Mat1b mask = small.blank_mask();
    const cv::Point2f hand = dice.inside(area);
    const cv::Point2f along = dice.direction();
    const cv::Point2f across = cv::Point2f(-along.y, along.x) * dice.scale(0.4F, 2);
    small.stroke(mask, {hand, hand + along * 40}, dice.between(0.6F, 1.8F));
    small.fill(mask, {hand - across - along, hand + across - along, hand + across + along, hand - across + along});
    cv::Mat1f factor;
    mask.convertTo(factor, CV_32F, -dice.between(0.25F, 0.8F) / 255, 1);
    cv::GaussianBlur(factor, factor, {}, small.scale * dice.scale(0.03F, 0.35F));
    cv::resize(factor, factor, canvas.light.size());
    shade(canvas.light, factor);
}

void add_glare(Dice& dice, Canvas& canvas, const cv::Rect2f& area) {
    const cv::Point2f centre = dice.inside(area) * canvas.scale;
    const cv::Point2f along = dice.direction();
    const float length = canvas.scale * dice.scale(0.2F, 2.2F);
    const float width = length * dice.between(0.3F, 1);
    const float strength = dice.scale(0.12F, 1.3F);
    // Glossy plastic shows the lamp's own outline, broken up by dents and smears.
    const bool sharp = dice.chance(0.35F) && length > 0.4F * canvas.scale;
    const float ragged = dice.chance(0.6F) ? dice.between(0.1F, 0.45F) : 0;
    const cv::Mat1f dents =
        clouds(dice, canvas.light.size(), cv::Size2f{dice.scale(0.15F, 0.8F), dice.scale(0.15F, 0.8F)} * canvas.scale);
    for (int y = 0; y < canvas.light.rows; ++y) {
        for (int x = 0; x < canvas.light.cols; ++x) {
            const cv::Point2f gap = cv::Point2f(cv::Point(x, y)) - centre;
            const cv::Point2f place(gap.dot(along) / length, static_cast<float>(gap.cross(along)) / width);
            const float away = place.dot(place) * std::max(0.2F, 1 + ragged * dents(y, x));
            if (away > 8) continue;
            const float glow =
                sharp ? 0.7F * std::exp(-away * away * away) + 0.3F * std::exp(-away / 2) : std::exp(-away);
            canvas.light(y, x) += Tint::all(strength * canvas.gloss(y, x) * glow);
        }
    }
}

}  // namespace

void light_board(Dice& dice, Canvas& canvas, const cv::Rect2f& area) {
    const float grain = canvas.scale * dice.between(4, 10);
    const float unevenness = dice.between(0.02F, 0.14F);
    shade(canvas.light, 1 + unevenness * clouds(dice, canvas.light.size(), {grain, grain}));
    if (dice.chance(0.25F)) cast_arm_shadow(dice, canvas, area);
    for (int lamps = dice.one_of({0, 0, 0, 0, 1, 1, 3}); lamps > 0; --lamps) add_glare(dice, canvas, area);
}

cv::Mat3b expose(Dice& dice, const cv::Mat3f& light) {
    const float warmth = dice.chance(0.6F) ? dice.between(-0.2F, 0.25F) : dice.between(-0.3F, 0.55F);
    const float exposure = dice.chance(0.8F) ? dice.between(0.45F, 1.05F) : dice.scale(0.07F, 0.5F);
    const Tint gain = Tint(std::exp(-warmth * 1.2F), 1 + dice.around(0.06F), std::exp(warmth * 0.5F)) * exposure;
    const float flare = exposure * dice.scale(0.001F, 0.02F);
    const float gamma = display_gamma * dice.between(0.85F, 1.1F);

    constexpr int levels = 4096;
    std::vector<uchar> curve(levels);
    for (int i = 0; i < levels; ++i)
        curve[i] = cv::saturate_cast<uchar>(255 * std::pow(static_cast<float>(i) / (levels - 1), 1 / gamma));
    cv::Mat3b picture(light.size());
    for (int y = 0; y < light.rows; ++y) {
        for (int x = 0; x < light.cols; ++x) {
            for (int c = 0; c < 3; ++c) {
                picture(y, x)[c] =
                    curve[std::clamp(cvRound((light(y, x)[c] * gain[c] + flare) * levels), 0, levels - 1)];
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
    if (dice.chance(0.3F)) {
        cv::Mat3b soft;
        cv::GaussianBlur(picture, soft, {}, dice.between(0.8F, 2));
        const float amount = dice.between(0.2F, 1.4F);
        cv::addWeighted(picture, 1 + amount, soft, -amount, 0, picture);
    }
    cv::Mat noise(picture.size(), CV_16SC3);
    dice.rng().fill(noise, cv::RNG::NORMAL, cv::Scalar::all(0), cv::Scalar::all(dice.scale(0.7F, 5)));
    cv::add(picture, noise, picture, cv::noArray(), CV_8U);
}

cv::Mat3b recompressed(const cv::Mat3b& picture, int jpeg_quality) {
    return decode_photo(encode_jpeg(picture, jpeg_quality), {.min_long_side = 0}).pixels;
}

}  // namespace notebar::paint
