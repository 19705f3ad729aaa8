#pragma once

#include <cstdint>
#include <memory>
#include <opencv2/core/mat.hpp>
#include <span>

// One kind of layer is all that the networks need. OpenCV's dnn module would take longer to load than a whole
// photo takes to read. The sums are of whole numbers, so every processor gets the same ones.
namespace notebar {

// A picture of `channels` values a pixel, inside a border.
template <typename Value>
class FeatureMap {
public:
    // Only the border is set.
    FeatureMap(cv::Size size, int channels, Value border = 0)
        : size_(size),
          channels_(channels),
          values_(std::make_unique_for_overwrite<Value[]>(offset(-1, size.height + 1))) {
        std::fill(at(-1, -1), at(0, 0), border);
        for (int y = 0; y < size.height; ++y) std::fill(at(size.width, y), at(0, y + 1), border);
        std::fill(at(0, size.height), at(-1, size.height + 1), border);
    }

    cv::Size size() const { return size_; }
    int channels() const { return channels_; }
    std::ptrdiff_t row_step() const { return static_cast<std::ptrdiff_t>(size_.width + 2) * channels_; }
    Value* at(int x, int y) { return values_.get() + offset(x, y); }
    const Value* at(int x, int y) const { return values_.get() + offset(x, y); }

private:
    std::ptrdiff_t offset(int x, int y) const { return (y + 1) * row_step() + (x + 1) * channels_; }

    cv::Size size_;
    int channels_;
    std::unique_ptr<Value[]> values_;
};

// Its channels are a multiple of 4.
using Features = FeatureMap<std::uint8_t>;

// Each output is its sum times its factor, plus its bias.
struct Layer {
    int side = 3;                         // of the kernel: 3 or 1
    int outputs = 0;                      // a multiple of 16
    int stride = 1;                       // 1 or 2
    std::span<const std::int8_t> kernel;  // by row, column, group of four inputs, output, and input in the group
    std::span<const float> factors;
    std::span<const float> biases;
};

// How many sums this processor can work on at once: 4, and perhaps 8 and 16, in that order.
std::span<const int> vector_widths();

// For std::uint8_t the outputs are rounded and clamped, and for float left as they are. `width` is one of
// vector_widths().
template <typename Value>
FeatureMap<Value> convolve(const Features& input, const Layer& layer, int width = vector_widths().back());

}  // namespace notebar
