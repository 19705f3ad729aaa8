#include "photo/load/hdr.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <opencv2/core.hpp>

namespace notebar {
namespace {

constexpr unsigned bt2020_primaries = 9;
constexpr unsigned perceptual_quantizer = 16;
constexpr unsigned hybrid_log_gamma = 18;

// The curves of ITU-R BT.2100, with BT.2408's reference white at 1.
float linear_light(float signal, unsigned transfer) {
    if (transfer == perceptual_quantizer) {
        const float root = std::pow(signal, 1 / 78.84375F);
        return 10000.F / 203 *
               std::pow(std::max(root - 0.8359375F, 0.F) / (18.8515625F - 18.6875F * root), 16384.F / 2610);
    }
    const float scene =
        signal <= 0.5F ? signal * signal / 3 : (std::exp((signal - 0.55991073F) / 0.17883277F) + 0.28466892F) / 12;
    return std::pow(scene / 0.265F, 1.2F);
}

}  // namespace

void to_standard_range(cv::Mat3b& pixels, unsigned primaries, unsigned transfer) {
    if (transfer != perceptual_quantizer && transfer != hybrid_log_gamma) return;
    cv::Mat1f curve(1, 256);
    for (int level = 0; level < curve.cols; ++level)
        curve(level) = linear_light(static_cast<float>(level) / 255, transfer);
    cv::Mat3f light;
    cv::LUT(pixels, curve, light);
    // BT.2087's matrix, for blue, green and red.
    if (primaries == bt2020_primaries)
        cv::transform(
            light, light,
            cv::Matx33f(1.1187F, -0.1006F, -0.0182F, -0.0083F, 1.1329F, -0.1246F, -0.0728F, -0.5876F, 1.6605F));
    // A board may be far brighter than reference white, and must not be washed out; only highlights are clipped.
    std::vector<float> peaks;
    for (int i = 0; i < static_cast<int>(light.total()); i += 7)
        peaks.push_back(std::max({light(i)[0], light(i)[1], light(i)[2]}));
    const auto bright = peaks.begin() + std::ssize(peaks) * 19 / 20;
    std::nth_element(peaks.begin(), bright, peaks.end());
    cv::Mat values = cv::max(light.reshape(1) / std::max(*bright, 1.F), 0);
    cv::pow(values, 1 / 2.2, values);
    values.reshape(3).convertTo(pixels, CV_8U, 255);
}

}  // namespace notebar
