#include "sound/listen/novelty.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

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
// A voice's vowels differ between these.
constexpr double lowest_band_hertz = 200;
constexpr double highest_band_hertz = 5000;

}  // namespace

NoveltyMeter::NoveltyMeter(double sample_rate, std::size_t window)
    : tapered_(cv::getOptimalDFTSize(static_cast<int>(window))) {
    for (std::size_t at = 0; at < window; ++at) {
        taper_.push_back(static_cast<float>(std::pow(std::sin(std::numbers::pi * (at + 0.5) / window), 2)));
    }
    past_.assign(furthest_past, std::vector<float>((tapered_.size() - 1) / 2));
    past_bands_.resize(furthest_past);
    for (std::size_t edge = 0; edge <= band_count; ++edge) {
        const double hertz =
            lowest_band_hertz * std::pow(highest_band_hertz / lowest_band_hertz, 1.0 * edge / band_count);
        band_edges_[edge] = std::min(
            past_.front().size(), static_cast<std::size_t>(hertz / sample_rate * static_cast<double>(tapered_.size())));
    }
}

float NoveltyMeter::rise_of(const std::vector<float>& root_magnitudes) {
    Bands now{};
    for (std::size_t band = 0; band < band_count; ++band) {
        for (std::size_t bin = band_edges_[band]; bin < band_edges_[band + 1]; ++bin) {
            const float magnitude = root_magnitudes[bin] * root_magnitudes[bin];
            now[band] += magnitude * magnitude;
        }
    }
    const Bands before = past_bands_.front();
    past_bands_.pop_front();
    past_bands_.push_back(now);
    const float floor =
        1e-12F + spectrum_floor * spectrum_floor *
                     std::max(std::reduce(now.begin(), now.end()), std::reduce(before.begin(), before.end()));
    float rise = 0;
    for (std::size_t band = 0; band < band_count; ++band)
        rise += std::max(0.0F, 10 * std::log10((now[band] + floor) / (before[band] + floor)));
    return rise / band_count;
}

void NoveltyMeter::measure(std::span<const float> window, Moment& moment) {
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
    moment.novelty = fresh / total;
    moment.rise = rise_of(now);
}

}  // namespace notebar
