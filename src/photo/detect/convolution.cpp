#include "photo/detect/convolution.h"

#include <array>
#include <cstring>

namespace notebar {
namespace {

// Six pixels of two vectors each fill twelve of the sixteen vector registers.
constexpr int tile_pixels = 6;

using Floats4 = float __attribute__((vector_size(16)));
using Floats8 = float __attribute__((vector_size(32)));
using Floats16 = float __attribute__((vector_size(64)));

template <typename Vector>
[[gnu::always_inline]] inline void convolve_tile(const FeatureMap& input, const Layer& layer, cv::Point pixel,
                                                 int channel, FeatureMap& output) {
    constexpr int lanes = sizeof(Vector) / sizeof(float);
    const int row_values = layer.side * input.channels();
    const int pixel_step = layer.stride * input.channels();
    Vector low;
    Vector high;
    std::memcpy(&low, &layer.bias[channel], sizeof low);
    std::memcpy(&high, &layer.bias[channel + lanes], sizeof high);
    std::array<Vector, tile_pixels> lows{low, low, low, low, low, low};
    std::array<Vector, tile_pixels> highs{high, high, high, high, high, high};
    const float* weights = &layer.kernel[channel];
    for (int row = 0; row < layer.side; ++row) {
        const float* values =
            input.at(pixel.x * layer.stride - layer.side / 2, pixel.y * layer.stride + row - layer.side / 2);
        for (int i = 0; i < row_values; ++i, weights += layer.outputs) {
            std::memcpy(&low, weights, sizeof low);
            std::memcpy(&high, weights + lanes, sizeof high);
#pragma GCC unroll 6
            for (int p = 0; p < tile_pixels; ++p) {
                lows[p] += low * values[p * pixel_step + i];
                highs[p] += high * values[p * pixel_step + i];
            }
        }
    }
    const Vector zero{};
#pragma GCC unroll 6
    for (int p = 0; p < tile_pixels; ++p) {
        if (pixel.x + p >= output.size().width) break;
        low = layer.rectified ? (lows[p] > zero ? lows[p] : zero) : lows[p];
        high = layer.rectified ? (highs[p] > zero ? highs[p] : zero) : highs[p];
        float* out = output.at(pixel.x + p, pixel.y) + channel;
        std::memcpy(out, &low, sizeof low);
        std::memcpy(out + lanes, &high, sizeof high);
    }
}

template <typename Vector>
[[gnu::always_inline]] inline void convolve_with(const FeatureMap& input, const Layer& layer, FeatureMap& output) {
    constexpr int tile_channels = 2 * sizeof(Vector) / sizeof(float);
    for (int y = 0; y < output.size().height; ++y) {
        for (int channel = 0; channel < layer.outputs; channel += tile_channels) {
            for (int x = 0; x < output.size().width; x += tile_pixels)
                convolve_tile<Vector>(input, layer, {x, y}, channel, output);
        }
    }
}

#ifdef __x86_64__
[[gnu::target("avx512f")]] void convolve_avx512(const FeatureMap& input, const Layer& layer, FeatureMap& output) {
    convolve_with<Floats16>(input, layer, output);
}

[[gnu::target("avx2,fma")]] void convolve_avx2(const FeatureMap& input, const Layer& layer, FeatureMap& output) {
    convolve_with<Floats8>(input, layer, output);
}
#endif

}  // namespace

// The right border is wide enough for a row's last tile to read whole.
FeatureMap::FeatureMap(cv::Size size, int channels)
    : size_(size),
      channels_(channels),
      pitch_(size.width + 2 + 2 * tile_pixels),
      values_(static_cast<std::size_t>(size.height + 2) * pitch_ * channels) {}

FeatureMap convolve(const FeatureMap& input, const Layer& layer) {
    FeatureMap output((input.size() + cv::Size(layer.stride - 1, layer.stride - 1)) / layer.stride, layer.outputs);
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
        const bool widest = __builtin_cpu_supports("avx512f") && layer.outputs % 32 == 0;
        (widest ? convolve_avx512 : convolve_avx2)(input, layer, output);
        return output;
    }
#endif
    convolve_with<Floats4>(input, layer, output);
    return output;
}

}  // namespace notebar
