#include "sound/listen/novelty.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include <opencv2/core.hpp>

namespace notebar {

namespace {

// The past is the loudest of these moments ago, which hides the ripple of a low note's own period.
constexpr std::size_t nearest_past = 2;
constexpr std::size_t furthest_past = 5;
// As a share of its frequency, how far wide vibrato carries a partial in that time.
constexpr float vibrato_reach = 0.04F;
// Bins this far under the strongest count as empty, so that hiss does not drown the measure: 50 dB.
constexpr float spectrum_floor = 0.003F;

}  // namespace

NoveltyMeter::NoveltyMeter(std::size_t window) : tapered_(cv::getOptimalDFTSize(static_cast<int>(window))) {
    for (std::size_t at = 0; at < window; ++at) {
        taper_.push_back(static_cast<float>(std::pow(std::sin(std::numbers::pi * (at + 0.5) / window), 2)));
    }
    past_.assign(furthest_past, std::vector<float>((tapered_.size() - 1) / 2));
}

float NoveltyMeter::measure(std::span<const float> window) {
    std::transform(window.begin(), window.end(), taper_.begin(), tapered_.begin(), std::multiplies());
    cv::dft(tapered_, spectrum_);
    // The root of the magnitude: an attack shows most in the weak upper partials and between them.
    std::vector<float> now(past_.front().size());
    for (std::size_t bin = 0; bin < now.size(); ++bin) {
        const float re = spectrum_[2 * bin + 1];
        const float im = spectrum_[2 * bin + 2];
        now[bin] = std::sqrt(std::sqrt(re * re + im * im));
    }
    const float floor = std::sqrt(spectrum_floor) * *std::max_element(now.begin(), now.end());

    float fresh = 0;
    float total = 1e-9F;
    std::vector<float> widened(now.size());
    for (std::size_t bin = 0; bin < now.size(); ++bin) {
        float before = floor;
        for (std::size_t age = 0; age <= furthest_past - nearest_past; ++age)
            before = std::max(before, past_[age][bin]);
        fresh += std::max(0.0F, now[bin] - before);
        total += std::max(0.0F, now[bin] - floor);
        const auto reach = static_cast<std::size_t>(cvRound(vibrato_reach * static_cast<float>(bin + 1)));
        widened[bin] = *std::max_element(&now[bin - reach], now.data() + std::min(now.size(), bin + reach + 1));
    }
    past_.pop_front();
    past_.push_back(std::move(widened));
    return fresh / total;
}

}  // namespace notebar
