#include "check/alter.h"

#include <opencv2/imgproc.hpp>
#include <utility>

#include "paint/lighting.h"
#include "photo/load/load.h"

namespace notebar::check {
namespace {

// The whole picture stays in view, so that a whole grid stays whole.
cv::Mat3b in_other_perspective(paint::Dice& dice, const cv::Mat3b& pixels) {
    const cv::Size2f size = pixels.size();
    const paint::Path corners = paint::outline_of({{}, size});
    const float turn = dice.around(paint::full_turn * 10 / 360);
    const cv::Matx22f rotation(std::cos(turn), -std::sin(turn), std::sin(turn), std::cos(turn));
    paint::Path moved;
    for (const cv::Point2f& corner : corners)
        moved.push_back(rotation * (corner + dice.shift(0.06F * std::min(size.width, size.height))));
    const cv::Rect bounds = cv::boundingRect(moved);
    for (cv::Point2f& corner : moved) corner -= cv::Point2f(bounds.tl());
    cv::Mat3b warped;
    cv::warpPerspective(pixels, warped, cv::getPerspectiveTransform(corners, moved), bounds.size(), cv::INTER_LINEAR,
                        cv::BORDER_CONSTANT, cv::mean(pixels));
    return warped;
}

cv::Mat3b in_other_light(paint::Dice& dice, const cv::Mat3b& pixels) {
    const float exposure = dice.between(0.6F, 1.12F);
    const float warmth = dice.around(0.1F);
    const float gamma = dice.scale(0.85F, 1.2F);
    const cv::Vec3f gain = cv::Vec3f(1 - warmth, 1 + dice.around(0.03F), 1 + warmth) * exposure;
    cv::Mat3b curve(1, 256);
    for (int level = 0; level < 256; ++level)
        curve(level) = gain * (255 * std::pow(static_cast<float>(level) / 255, gamma));
    cv::Mat3b lit;
    cv::LUT(pixels, curve, lit);
    return lit;
}

}  // namespace

Case altered(paint::Dice& dice, const Case& original) {
    Case copy = original;
    copy.pixels = decode_photo(std::exchange(copy.file, {})).pixels;
    // A chat app's 480 pixels at the least.
    const float smallest = std::min(1.F, 480 / static_cast<float>(std::max(copy.pixels.cols, copy.pixels.rows)));
    const float scale = dice.between(smallest, 1);
    // A blank rim would hide that a grid is cut off.
    if (copy.expected == Expected::read && dice.chance(0.7F)) copy.pixels = in_other_perspective(dice, copy.pixels);
    cv::resize(copy.pixels, copy.pixels, {}, scale, scale, cv::INTER_AREA);
    copy.pixels = in_other_light(dice, copy.pixels);
    paint::add_sensor_faults(dice, copy.pixels, 0.6F);

    const bool mirror = dice.chance(0.5F);
    copy.turn = {copy.settings.layout == Layout::staff ? 0 : 90 * dice.whole(0, 3), mirror};
    copy.pixels = turned(copy.pixels, copy.turn);
    copy.pixels = paint::recompressed(copy.pixels, dice.whole(50, 95));
    return copy;
}

}  // namespace notebar::check
