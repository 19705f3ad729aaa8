#include "photo/network/convolution.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <opencv2/core/hal/intrin.hpp>

#ifdef __x86_64__
#include <immintrin.h>
#endif

namespace notebar {
namespace {

// Each of these adds, to every sum, the products of the same four values and that sum's four weights. `pixels` times
// `most_vectors` of sums fit in the processor's registers.
struct Lanes4 {
    using Sums = std::int32_t __attribute__((vector_size(16)));
    using Floats = float __attribute__((vector_size(16)));
    static constexpr int pixels = 4;
    static constexpr int most_vectors = 2;

    static void add_products(Sums& sums, std::uint32_t values, const Sums& weights) {
        const auto pairs = cv::v_reinterpret_as_s16(cv::v_load(reinterpret_cast<const int*>(&weights)));
        const auto spread = cv::v_reinterpret_as_u16(cv::v_setall_u32(values));
        const cv::v_int32x4 even = cv::v_dotprod(cv::v_reinterpret_as_s16(cv::v_shr<8>(cv::v_shl<8>(spread))),
                                                 cv::v_shr<8>(cv::v_shl<8>(pairs)));
        Sums products;
        cv::v_store(reinterpret_cast<int*>(&products),
                    cv::v_dotprod(cv::v_reinterpret_as_s16(cv::v_shr<8>(spread)), cv::v_shr<8>(pairs), even));
        sums += products;
    }

    static void store(const Sums& whole, std::uint8_t* to) {
        for (int lane = 0; lane < 4; ++lane) to[lane] = static_cast<std::uint8_t>(whole[lane]);
    }
};

#ifdef __x86_64__
struct Lanes8 {
    using Sums = std::int32_t __attribute__((vector_size(32)));
    using Floats = float __attribute__((vector_size(32)));
    static constexpr int pixels = 4;
    static constexpr int most_vectors = 2;

    // The one instruction for bytes would saturate.
    [[gnu::target("avx2")]] static void add_products(Sums& sums, std::uint32_t values, const Sums& weights) {
        const auto pairs = reinterpret_cast<__m256i>(weights);
        const __m256i spread = _mm256_set1_epi32(static_cast<int>(values));
        sums += reinterpret_cast<Sums>(_mm256_madd_epi16(spread & _mm256_set1_epi16(0xFF),
                                                         _mm256_srai_epi16(_mm256_slli_epi16(pairs, 8), 8))) +
                reinterpret_cast<Sums>(_mm256_madd_epi16(_mm256_srli_epi16(spread, 8), _mm256_srai_epi16(pairs, 8)));
    }

    [[gnu::target("avx2")]] static void store(const Sums& whole, std::uint8_t* to) {
        const auto both = reinterpret_cast<__m256i>(whole);
        const __m128i halves = _mm_packs_epi32(_mm256_castsi256_si128(both), _mm256_extracti128_si256(both, 1));
        _mm_storeu_si64(to, _mm_packus_epi16(halves, halves));
    }
};

struct Lanes16 {
    using Sums = std::int32_t __attribute__((vector_size(64)));
    using Floats = float __attribute__((vector_size(64)));
    static constexpr int pixels = 6;
    static constexpr int most_vectors = 3;

    [[gnu::target("avx512vnni")]] static void add_products(Sums& sums, std::uint32_t values, const Sums& weights) {
        sums = reinterpret_cast<Sums>(_mm512_dpbusd_epi32(reinterpret_cast<__m512i>(sums),
                                                          _mm512_set1_epi32(static_cast<int>(values)),
                                                          reinterpret_cast<__m512i>(weights)));
    }

    [[gnu::target("avx512vnni")]] static void store(const Sums& whole, std::uint8_t* to) {
        _mm512_mask_cvtepi32_storeu_epi8(to, 0xFFFF, reinterpret_cast<__m512i>(whole));
    }
};
#endif

// Some pixels, which need not lie in one row: a small map has short ones.
template <typename Lanes, typename Value>
struct Tile {
    std::array<const std::uint8_t*, Lanes::pixels> corners;  // of what each one's kernel covers
    std::array<Value*, Lanes::pixels> results;
};

// These three get their processor's instructions only by being inlined, and Clang flattens just one level.
template <typename Lanes, typename Value>
[[gnu::always_inline]] inline void finish(const typename Lanes::Sums& sums, const Layer& layer, int channel,
                                          Value* result) {
    using Floats = typename Lanes::Floats;
    Floats factors;
    Floats biases;
    std::memcpy(&factors, &layer.factors[channel], sizeof factors);
    std::memcpy(&biases, &layer.biases[channel], sizeof biases);
    if constexpr (std::is_same_v<Value, float>) {
        const Floats values = __builtin_convertvector(sums, Floats) * factors + biases;
        std::memcpy(result + channel, &values, sizeof values);
    } else {
        const Floats zero{};
        const Floats most = zero + UINT8_MAX;
        Floats values = __builtin_convertvector(sums, Floats) * factors + (biases + 0.5F);
        values = values > zero ? values : zero;
        values = values < most ? values : most;
        Lanes::store(__builtin_convertvector(values, typename Lanes::Sums), result + channel);
    }
}

// All channels from `channel` on, `vectors` of them at a time, and the rest in fewer.
template <typename Lanes, typename Value, int vectors = Lanes::most_vectors>
[[gnu::always_inline]] inline void convolve_tile(const Features& input, const Layer& layer,
                                                 const Tile<Lanes, Value>& tile, int channel = 0) {
    using Sums = typename Lanes::Sums;
    constexpr int lanes = sizeof(Sums) / sizeof(std::int32_t);
    constexpr int count = Lanes::pixels * vectors;
    const int row_values = layer.side * input.channels();
    for (; channel + vectors * lanes <= layer.outputs; channel += vectors * lanes) {
        // Two and two are faster than three and one.
        if (vectors == 3 && layer.outputs - channel == 4 * lanes) break;
        std::array<Sums, count> sums{};
        const std::int8_t* weights = &layer.kernel[4 * channel];
        for (std::ptrdiff_t row = 0; row < layer.side * input.row_step(); row += input.row_step()) {
            for (std::ptrdiff_t at = row; at < row + row_values; at += 4, weights += 4 * layer.outputs) {
#pragma GCC unroll 18
                for (int s = 0; s < count; ++s) {
                    std::uint32_t values = 0;
                    Sums fours;
                    std::memcpy(&values, tile.corners[s / vectors] + at, sizeof values);
                    std::memcpy(&fours, weights + s % vectors * sizeof fours, sizeof fours);
                    Lanes::add_products(sums[s], values, fours);
                }
            }
        }
#pragma GCC unroll 18
        for (int s = 0; s < count; ++s)
            finish<Lanes>(sums[s], layer, channel + s % vectors * lanes, tile.results[s / vectors]);
    }
    if constexpr (vectors > 1) convolve_tile<Lanes, Value, vectors - 1>(input, layer, tile, channel);
}

template <typename Lanes, typename Value>
[[gnu::always_inline]] inline void convolve_with(const Features& input, const Layer& layer, FeatureMap<Value>& output) {
    const cv::Size size = output.size();
    const int reach = layer.side / 2;
    for (cv::Point pixel; pixel.y < size.height;) {
        Tile<Lanes, Value> tile{};
        for (int i = 0; i < Lanes::pixels; ++i) {
            // The last tile is filled up with its first pixel.
            const bool is_over = pixel.y == size.height;
            tile.corners[i] =
                is_over ? tile.corners[0] : input.at(pixel.x * layer.stride - reach, pixel.y * layer.stride - reach);
            tile.results[i] = is_over ? tile.results[0] : output.at(pixel.x, pixel.y);
            if (!is_over && ++pixel.x == size.width) pixel = {0, pixel.y + 1};
        }
        convolve_tile(input, layer, tile);
    }
}

template <typename Value>
[[gnu::flatten]] void convolve_portably(const Features& input, const Layer& layer, FeatureMap<Value>& output) {
    convolve_with<Lanes4>(input, layer, output);
}

#ifdef __x86_64__
template <typename Value>
[[gnu::target("avx2"), gnu::flatten]] void convolve_avx2(const Features& input, const Layer& layer,
                                                         FeatureMap<Value>& output) {
    convolve_with<Lanes8>(input, layer, output);
}

template <typename Value>
[[gnu::target("avx512vnni"), gnu::flatten]] void convolve_vnni(const Features& input, const Layer& layer,
                                                               FeatureMap<Value>& output) {
    convolve_with<Lanes16>(input, layer, output);
}
#endif

}  // namespace

std::span<const int> vector_widths() {
    static constexpr std::array widths{4, 8, 16};
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2")) return std::span(widths).first(__builtin_cpu_supports("avx512vnni") ? 3 : 2);
#endif
    return std::span(widths).first(1);
}

template <typename Value>
FeatureMap<Value> convolve(const Features& input, const Layer& layer, int width) {
    FeatureMap<Value> output((input.size() + cv::Size(layer.stride - 1, layer.stride - 1)) / layer.stride,
                             layer.outputs);
    if (width == 4) convolve_portably(input, layer, output);
#ifdef __x86_64__
    if (width == 8) convolve_avx2(input, layer, output);
    if (width == 16) convolve_vnni(input, layer, output);
#endif
    return output;
}

template Features convolve(const Features& input, const Layer& layer, int width);
template FeatureMap<float> convolve(const Features& input, const Layer& layer, int width);

}  // namespace notebar
