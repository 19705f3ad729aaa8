#pragma once

#include <memory>
#include <opencv2/core/mat.hpp>
#include <span>

// One kind of layer is all that the networks need. OpenCV's dnn module would take longer to load than a whole
// photo takes to read.
namespace notebar {

// A picture of `channels` values a pixel, inside a border of zeros.
class FeatureMap {
public:
    // Only the border is set.
    FeatureMap(cv::Size size, int channels);

    cv::Size size() const { return size_; }
    int channels() const { return channels_; }
    float* at(int x, int y) { return values_.get() + offset(x, y); }
    const float* at(int x, int y) const { return values_.get() + offset(x, y); }

private:
    std::ptrdiff_t offset(int x, int y) const {
        return (static_cast<std::ptrdiff_t>(y + 1) * pitch_ + x + 1) * channels_;
    }

    cv::Size size_;
    int channels_;
    int pitch_;
    std::unique_ptr<float[]> values_;
};

struct Layer {
    int side = 3;     // of the kernel: 3 or 1
    int outputs = 0;  // a multiple of 16
    int stride = 1;   // 1 or 2
    bool rectified = true;
    std::span<const float> kernel;  // by row, column, input, output
    std::span<const float> bias;
};

// How many values this processor can work on at once: 4, and perhaps 8 and 16, in that order.
std::span<const int> vector_widths();

// `width` is one of vector_widths().
FeatureMap convolve(const FeatureMap& input, const Layer& layer, int width = vector_widths().back());

}  // namespace notebar
