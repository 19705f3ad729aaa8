#include "photo/load/reducer.h"

#include <algorithm>
#include <cstring>
#include <opencv2/imgproc.hpp>

namespace notebar {
namespace {

int reduction_factor(cv::Size size, int min_long_side) {
    if (min_long_side <= 0) return 1;
    const auto [short_side, long_side] = std::minmax(size.width, size.height);
    return std::clamp(long_side / min_long_side, 1, short_side);
}

// Red, green and blue each pass through `mix` with the pixel's fourth value.
template <class Mix>
void mix_four_channels(const uchar* from, cv::Vec3b* to, int count, Mix mix) {
    for (int x = 0; x < count; ++x, from += 4) {
        for (int c = 0; c < 3; ++c) to[x][2 - c] = cv::saturate_cast<uchar>(mix(from[c], from[3]));
    }
}

void convert_row(const uchar* from, cv::Vec3b* to, int count, PixelOrder order) {
    switch (order) {
        case PixelOrder::bgr:
            std::memcpy(to->val, from, count * sizeof(cv::Vec3b));
            break;
        case PixelOrder::rgb:
            for (int x = 0; x < count; ++x, from += 3) to[x] = {from[2], from[1], from[0]};
            break;
        case PixelOrder::rgba:
            mix_four_channels(from, to, count, [](int value, int alpha) { return 255 - (255 - value) * alpha / 255; });
            break;
        case PixelOrder::premultiplied_rgba:
            mix_four_channels(from, to, count, [](int value, int alpha) { return value + 255 - alpha; });
            break;
        case PixelOrder::inverted_cmyk:
            mix_four_channels(from, to, count, [](int value, int key) { return value * key / 255; });
            break;
    }
}

}  // namespace

// The few pixels left over at the right and the bottom, less than one of the result, are dropped.
Reducer::Reducer(cv::Size size, PixelOrder order, int min_long_side)
    : order_(order),
      factor_(reduction_factor(size, min_long_side)),
      strip_(factor_, size.width / factor_ * factor_),
      result_(size.height / factor_, size.width / factor_) {}

void Reducer::add_rows(const cv::Mat& rows) {
    for (int y = 0; y < rows.rows && rows_added_ < result_.rows * factor_; ++y) {
        cv::Vec3b* target = factor_ == 1 ? result_[rows_added_] : strip_[rows_added_ % factor_];
        convert_row(rows.ptr(y), target, strip_.cols, order_);
        if (order_ == PixelOrder::rgba || order_ == PixelOrder::premultiplied_rgba) note_transparency(rows.ptr(y));
        if (++rows_added_ % factor_ != 0 || factor_ == 1) continue;
        cv::Mat3b row = result_.row(rows_added_ / factor_ - 1);
        cv::resize(strip_, row, row.size(), 0, 0, cv::INTER_AREA);
    }
}

void Reducer::note_transparency(const uchar* row) {
    constexpr int light_level = 200;
    constexpr int dark_level = 70;
    const float share = 1 / (255.F * static_cast<float>(factor_ * factor_));
    for (int x = 0; x < strip_.cols; ++x, row += 4) {
        if (row[3] < 255) {
            if (clearness_.empty()) clearness_ = cv::Mat1f::zeros(result_.size());
            clearness_(rows_added_ / factor_, x / factor_) += share * static_cast<float>(255 - row[3]);
        }
        if (row[3] < 128) continue;
        const int unit = order_ == PixelOrder::rgba ? 255 : row[3];
        const int level = (3 * row[0] + 6 * row[1] + row[2]) * 255 / (10 * unit);
        ++inked_;
        light_ink_ += level > light_level ? 1 : 0;
        dark_ink_ += level < dark_level ? 1 : 0;
    }
}

cv::Mat3b Reducer::result() const {
    // Of the ink: the lines of a grid are at least this much.
    constexpr double notable_share = 0.05;
    if (clearness_.empty() || light_ink_ <= notable_share * inked_) return result_;
    const double ground = dark_ink_ > notable_share * inked_ ? 128 : 40;
    cv::Mat darkening;
    clearness_.convertTo(darkening, CV_8U, 255 - ground);
    cv::cvtColor(darkening, darkening, cv::COLOR_GRAY2BGR);
    return result_ - darkening;
}

cv::Mat3b reduced(const cv::Mat& picture, PixelOrder order, int min_long_side) {
    Reducer reducer(picture.size(), order, min_long_side);
    reducer.add_rows(picture);
    return reducer.result();
}

}  // namespace notebar
