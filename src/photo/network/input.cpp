#include "photo/network/input.h"

#include <array>
#include <cmath>
#include <opencv2/imgproc.hpp>

namespace notebar {
namespace {

// In grey levels. Keeps ratios steady in the dark, where noise is most of the signal.
constexpr float dark_offset = 16;
// Input units for each natural logarithm.
constexpr float log_gain = 56;
// In pixels: the surroundings that a detail stands out from.
constexpr int detail_side = 7;
// A detail of this contrast gets half of the largest value.
constexpr float half_detail = 0.07F * log_gain;
constexpr float largest_detail = 64;

int median_brightness(const cv::Mat3b& picture, const cv::Mat1b& shown) {
    std::array<int, 256> counts{};
    int total = 0;
    for (int y = 0; y < picture.rows; y += 3) {
        for (int x = 0; x < picture.cols; x += 3) {
            if (!shown.empty() && shown(y, x) == 0) continue;
            ++counts[(picture(y, x)[0] + picture(y, x)[1] + picture(y, x)[2]) / 3];
            ++total;
        }
    }
    int level = 0;
    for (int seen = counts[0]; 2 * seen < total; seen += counts[level]) ++level;
    return level;
}

}  // namespace

NetworkInput network_input(const cv::Mat3b& picture, const cv::Mat1b& shown) {
    const auto usual = static_cast<float>(median_brightness(picture, shown));
    std::array<float, 256> curve{};
    std::array<signed char, 256> rounded{};
    for (int level = 0; level < 256; ++level) {
        curve[level] = log_gain * std::log((static_cast<float>(level) + dark_offset) / (usual + dark_offset));
        rounded[level] = cv::saturate_cast<signed char>(curve[level]);
    }
    cv::Mat1f brightness(picture.size());
    for (int y = 0; y < picture.rows; ++y) {
        std::transform(picture[y], picture[y] + picture.cols, brightness[y], [&](const cv::Vec3b& pixel) {
            return (curve[pixel[0]] + curve[pixel[1]] + curve[pixel[2]]) / 3;
        });
    }
    cv::Mat1f around;
    cv::blur(brightness, around, {detail_side, detail_side});
    NetworkInput input(picture.size());
    for (int y = 0; y < picture.rows; ++y) {
        for (int x = 0; x < picture.cols; ++x) {
            const cv::Vec3b& pixel = picture(y, x);
            const float detail = brightness(y, x) - around(y, x);
            input(y, x) = {rounded[pixel[0]], rounded[pixel[1]], rounded[pixel[2]],
                           static_cast<signed char>(largest_detail * detail / (std::abs(detail) + half_detail))};
        }
    }
    if (!shown.empty()) input.setTo(0, shown == 0);
    return input;
}

}  // namespace notebar
