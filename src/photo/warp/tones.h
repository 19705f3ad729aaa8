#pragma once

#include "photo/warp/geometry.h"

namespace notebar {

enum class Polarity { dark_lines, light_lines };

// Which light a photo is looked at in. Red tape on a green board, or yellow on white, hardly shows in grey.
enum class Filter { gray, red, blue };

// A grey picture in which lines are dark. Its tones are logarithmic, about one to a percent of brightness, so that a
// line has the same depth in a shadow as in full light.
struct Tones {
    cv::Mat1b pixels;
    float scale = 1;  // its pixels to one of the photo's

    bool shows(cv::Point2f point) const {
        return point.x >= 0 && point.y >= 0 && point.x < static_cast<float>(pixels.cols - 1) &&
               point.y < static_cast<float>(pixels.rows - 1);
    }

    // Bilinear; the border is repeated outward.
    float at(cv::Point2f point) const {
        if (!shows(point)) {
            point = {std::fmin(std::fmax(point.x, 0.F), static_cast<float>(pixels.cols) - 1.01F),
                     std::fmin(std::fmax(point.y, 0.F), static_cast<float>(pixels.rows) - 1.01F)};
        }
        const int x = static_cast<int>(point.x);
        const int y = static_cast<int>(point.y);
        const cv::Point2f share = point - point_at(x, y);
        const uchar* upper = pixels[y] + x;
        const uchar* lower = upper + pixels.step[0];
        const float top = upper[0] + (upper[1] - upper[0]) * share.x;
        const float bottom = lower[0] + (lower[1] - lower[0]) * share.x;
        return top + (bottom - top) * share.y;
    }
};

// In tones. The faintest line that stands out from sensor noise and JPEG ripple.
constexpr float faintest_line = 2.5F;

// A photo's tones at sizes an octave apart, finest first: a line of any thickness is thin in one of them.
class TonePyramid {
public:
    explicit TonePyramid(const cv::Mat3b& photo, Filter filter = Filter::gray);

    Filter filter() const { return filter_; }

    int levels() const { return static_cast<int>(dark_.size()); }
    Tones level(int index, Polarity polarity) const;
    // The coarsest level in which a cell of `cell_size` photo pixels is still large enough to trace.
    Tones for_cell(float cell_size, Polarity polarity) const;
    cv::Size photo_size() const { return photo_size_; }

private:
    cv::Size photo_size_;
    Filter filter_;
    std::vector<Tones> dark_;
};

}  // namespace notebar
