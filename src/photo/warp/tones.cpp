#include "photo/warp/tones.h"

#include <opencv2/imgproc.hpp>

namespace notebar {
namespace {

// In grey levels. Added before the logarithm, so that noise in black areas does not pass for lines.
constexpr float black_offset = 32;
// In pixels of the long side. Smaller photos are doubled, since their cells may be too small for the crossing filter.
constexpr int smallest_finest_level = 700;
// At this size even the tape of a 4x4 grid is thin.
constexpr int smallest_level = 110;
// In pixels. Larger cells trace no better, only slower.
constexpr float traced_cell = 24;

cv::Mat1b logarithmic_gray(const cv::Mat3b& photo, Filter filter) {
    cv::Mat1b gray;
    if (filter == Filter::gray) {
        cv::cvtColor(photo, gray, cv::COLOR_BGR2GRAY);
    } else {
        cv::extractChannel(photo, gray, filter == Filter::red ? 2 : 0);
    }
    cv::Mat1b curve(1, 256);
    for (int level = 0; level < 256; ++level) {
        curve(level) =
            cv::saturate_cast<uchar>(255 * std::log1p(level / black_offset) / std::log1p(255 / black_offset));
    }
    cv::LUT(gray, curve, gray);
    return gray;
}

}  // namespace

TonePyramid::TonePyramid(const cv::Mat3b& photo, Filter filter) : photo_size_(photo.size()), filter_(filter) {
    const auto long_side = [](const Tones& tones) { return std::max(tones.pixels.cols, tones.pixels.rows); };
    const Tones original{logarithmic_gray(photo, filter), 1};
    if (long_side(original) < smallest_finest_level) {
        dark_.push_back({{}, 2});
        cv::pyrUp(original.pixels, dark_.back().pixels);
    }
    dark_.push_back({{}, 1});
    cv::GaussianBlur(original.pixels, dark_.back().pixels, {3, 3}, 0);
    constexpr int narrowest = 32;
    for (Tones finer = original;
         long_side(finer) >= 2 * smallest_level && std::min(finer.pixels.cols, finer.pixels.rows) >= narrowest;
         finer = dark_.back()) {
        dark_.push_back({{}, finer.scale / 2});
        cv::pyrDown(finer.pixels, dark_.back().pixels);
    }
}

Tones TonePyramid::level(int index, Polarity polarity) const {
    const Tones& dark = dark_[index];
    return polarity == Polarity::dark_lines ? dark : Tones{~dark.pixels, dark.scale};
}

Tones TonePyramid::for_cell(float cell_size, Polarity polarity) const {
    int index = 0;
    while (index + 1 < levels() && dark_[index + 1].scale * cell_size >= traced_cell) ++index;
    return level(index, polarity);
}

}  // namespace notebar
