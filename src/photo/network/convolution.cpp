#include "photo/network/convolution.h"

#include <algorithm>
#include <array>
#include <cstring>

namespace notebar {
namespace {

// A tile's sums fill twelve of the sixteen vector registers.
constexpr int tile_sums = 12;

using Floats4 = float __attribute__((vector_size(16)));
using Floats8 = float __attribute__((vector_size(32)));
using Floats16 = float __attribute__((vector_size(64)));

// `vectors` of channels from `channel` on, for a few pixels of one row.
template <typename Vector, int vectors>
[[gnu::always_inline]] inline void convolve_tile(const FeatureMap& input, const Layer& layer, cv::Point pixel,
                                                 int channel, FeatureMap& output) {
    constexpr int lanes = sizeof(Vector) / sizeof(float);
    const int row_values = layer.side * input.channels();
    const int pixel_step = layer.stride * input.channels();
    std::array<Vector, tile_sums> sums;
#pragma GCC unroll 12
    for (int s = 0; s < tile_sums; ++s)
        std::memcpy(&sums[s], &layer.bias[channel + s % vectors * lanes], sizeof(Vector));
    const float* weights = &layer.kernel[channel];
    for (int row = 0; row < layer.side; ++row) {
        const float* values =
            input.at(pixel.x * layer.stride - layer.side / 2, pixel.y * layer.stride + row - layer.side / 2);
        for (int i = 0; i < row_values; ++i, weights += layer.outputs) {
#pragma GCC unroll 12
            for (int s = 0; s < tile_sums; ++s) {
                Vector factors;
                std::memcpy(&factors, weights + s % vectors * lanes, sizeof factors);
                sums[s] += factors * values[s / vectors * pixel_step + i];
            }
        }
    }
    const Vector zero{};
#pragma GCC unroll 12
    for (int s = 0; s < tile_sums; ++s) {
        if (pixel.x + s / vectors >= output.size().width) break;
        const Vector result = layer.rectified ? (sums[s] > zero ? sums[s] : zero) : sums[s];
        std::memcpy(output.at(pixel.x + s / vectors, pixel.y) + channel + s % vectors * lanes, &result, sizeof result);
    }
}

template <typename Vector, int vectors = 2>
[[gnu::always_inline]] inline void convolve_with(const FeatureMap& input, const Layer& layer, FeatureMap& output) {
    constexpr int tile_channels = vectors * sizeof(Vector) / sizeof(float);
    for (int y = 0; y < output.size().height; ++y) {
        for (int channel = 0; channel < layer.outputs; channel += tile_channels) {
            for (int x = 0; x < output.size().width; x += tile_sums / vectors)
                convolve_tile<Vector, vectors>(input, layer, {x, y}, channel, output);
        }
    }
}

#ifdef __x86_64__
[[gnu::target("avx512f")]] void convolve_avx512(const FeatureMap& input, const Layer& layer, FeatureMap& output) {
    if (layer.outputs % 32 == 0) return convolve_with<Floats16>(input, layer, output);
    convolve_with<Floats16, 1>(input, layer, output);
}

[[gnu::target("avx2,fma")]] void convolve_avx2(const FeatureMap& input, const Layer& layer, FeatureMap& output) {
    convolve_with<Floats8>(input, layer, output);
}
#endif

}  // namespace

// A row's last tile reads on into the next row, and after the last row into a tail; what it makes of that is dropped.
FeatureMap::FeatureMap(cv::Size size, int channels)
    : size_(size),
      channels_(channels),
      pitch_(size.width + 2),
      values_(std::make_unique_for_overwrite<float[]>(offset(2 * tile_sums, size.height + 1))) {
    std::fill(at(-1, -1), at(0, 0), 0.F);
    for (int y = 0; y < size.height; ++y) std::fill(at(size.width, y), at(0, y + 1), 0.F);
    std::fill(at(0, size.height), at(2 * tile_sums, size.height + 1), 0.F);
}

std::span<const int> vector_widths() {
    static constexpr std::array widths{4, 8, 16};
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        return std::span(widths).first(__builtin_cpu_supports("avx512f") ? 3 : 2);
#endif
    return std::span(widths).first(1);
}

FeatureMap convolve(const FeatureMap& input, const Layer& layer, int width) {
    FeatureMap output((input.size() + cv::Size(layer.stride - 1, layer.stride - 1)) / layer.stride, layer.outputs);
    if (width == 4) convolve_with<Floats4>(input, layer, output);
#ifdef __x86_64__
    if (width == 8) convolve_avx2(input, layer, output);
    if (width == 16) convolve_avx512(input, layer, output);
#endif
    return output;
}

}  // namespace notebar
