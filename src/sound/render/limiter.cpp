#include "sound/render/limiter.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>

namespace notebar {
namespace {

// -1 dBFS, so that the peaks between samples, and a lossy encoder's, fit too.
constexpr float ceiling = 0.891F;
// Slower than a cycle of the lowest note, which it would distort; faster than a step, which it would dull.
constexpr double recovery_seconds = 0.15;

float largest_safe_gain(std::span<const float> samples) {
    // Without their signs floats order as their bits do, and the compiler may vectorise a maximum of integers.
    std::int32_t bits = 0;
    for (const float sample : samples) bits = std::max(bits, std::bit_cast<std::int32_t>(sample) & INT32_MAX);
    return ceiling / std::max(ceiling, std::bit_cast<float>(bits));
}

}  // namespace

Limiter::Limiter(double block_seconds) : recovery_(static_cast<float>(std::exp(block_seconds / recovery_seconds))) {}

void Limiter::process(std::span<float> block, std::span<const float> next, int channels) {
    // The gain moves in a straight line between two values that are both safe for this block.
    const float safe = largest_safe_gain(block);
    const float from = std::min(gain_, safe);
    gain_ = std::min({from * recovery_, safe, largest_safe_gain(next)});
    if (from == 1 && gain_ == 1) return;
    const auto count = static_cast<int>(block.size());
    const float slope = (gain_ - from) / static_cast<float>(count);
    const int frame_mask = ~(channels - 1);  // both sides of a stereo frame get one gain
    for (int i = 0; i < count; ++i) block[i] *= from + slope * static_cast<float>(i & frame_mask);
}

}  // namespace notebar
