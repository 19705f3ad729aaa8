#include "sound/listen/band_filter.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace notebar {

namespace {

constexpr int least_analysis_rate = 12000;
constexpr double top_hertz = 4800;
constexpr double rumble_hertz = 35;
// The low-pass filter's length. A Blackman window this long is 74 dB down at 6 kHz, where aliasing could begin.
constexpr double filter_seconds = 0.0024;
constexpr std::size_t lanes = 8;  // sums kept apart, so that the compiler may use vector instructions

std::vector<float> low_pass_taps(int rate) {
    using std::numbers::pi;
    const int half = static_cast<int>(filter_seconds * rate / 2) + 1;
    const double cutoff = std::min(0.5, top_hertz / rate);
    std::vector<float> taps;
    for (int at = -half; at <= half; ++at) {
        const double window = 0.42 + 0.5 * std::cos(pi * at / half) + 0.08 * std::cos(2 * pi * at / half);
        taps.push_back(static_cast<float>(at == 0 ? 2 * cutoff : window * std::sin(2 * pi * cutoff * at) / (pi * at)));
    }
    taps.resize((taps.size() + lanes - 1) / lanes * lanes);
    return taps;
}

}  // namespace

BandFilter::BandFilter(int input_rate)
    : factor_(std::max(1, input_rate / least_analysis_rate)),
      output_rate_(static_cast<double>(input_rate) / static_cast<double>(factor_)),
      taps_(low_pass_taps(input_rate)),
      pending_(taps_.size() / 2),
      rumble_rate_(1 - std::exp(-2 * std::numbers::pi * rumble_hertz / output_rate_)) {}

void BandFilter::filter(std::span<const float> input, std::vector<float>& output) {
    pending_.insert(pending_.end(), input.begin(), input.end());
    std::size_t start = 0;
    for (; start + taps_.size() <= pending_.size(); start += factor_) {
        std::array<float, lanes> sums{};
        for (std::size_t tap = 0; tap < taps_.size(); tap += lanes) {
            for (std::size_t lane = 0; lane < lanes; ++lane)
                sums[lane] += taps_[tap + lane] * pending_[start + tap + lane];
        }
        output.push_back(without_rumble(std::accumulate(sums.begin(), sums.end(), 0.0F)));
    }
    pending_.erase(pending_.begin(), pending_.begin() + static_cast<std::ptrdiff_t>(start));
}

float BandFilter::without_rumble(float sample) {
    // In silence the filter would decay into denormal numbers, which are slow.
    constexpr double negligible = 1e-12;
    double value = sample;
    for (double& low : rumble_) {
        low += rumble_rate_ * (value - low);
        if (std::abs(low) < negligible) low = 0;
        value -= low;
    }
    return static_cast<float>(value);
}

}  // namespace notebar
