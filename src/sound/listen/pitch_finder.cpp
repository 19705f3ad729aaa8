#include "sound/listen/pitch_finder.h"

#include <algorithm>
#include <bit>
#include <cmath>

#include <opencv2/core.hpp>

namespace notebar {

namespace {

// Just under E1. A bass that goes below A1 is then named rightly, and not by its second harmonic.
constexpr double lowest_hertz = 39.5;
// A parabola through three lags finds C7 to half a cent at this many lags a second.
constexpr double least_lags_a_second = 24000;

// A sound repeats at every multiple of its period, so a lower candidate has to repeat better than a higher one: by this
// much an octave, in the logarithm of its aperiodicity.
constexpr float doubt_an_octave = 0.45F;
// Differences in aperiodicity well under this are noise, or the tail of the note before.
constexpr float aperiodicity_floor = 0.05F;

}  // namespace

PitchFinder::PitchFinder(double sample_rate, std::size_t window)
    : oversampling_(std::bit_ceil(static_cast<std::size_t>(std::ceil(least_lags_a_second / sample_rate)))),
      lags_a_second_(sample_rate * static_cast<double>(oversampling_)),
      similarity_(static_cast<std::size_t>(lags_a_second_ / lowest_hertz) + 2) {
    const std::size_t unwrapped = window + similarity_.size() / oversampling_ + 1;
    // Lengths with many factors of two transform fastest.
    constexpr std::size_t stride = 64;
    padded_.resize(stride * cv::getOptimalDFTSize(static_cast<int>((unwrapped + stride - 1) / stride)));
    power_.resize(padded_.size() * oversampling_);
}

void PitchFinder::normalised_square_difference(std::span<const float> window) {
    std::copy(window.begin(), window.end(), padded_.begin());
    cv::dft(padded_, spectrum_);
    // OpenCV packs a real signal's spectrum as re0, re1, im1, re2, ... The zeros beyond it interpolate the lags.
    power_[0] = spectrum_[0] * spectrum_[0];
    for (std::size_t re = 1; re + 1 < spectrum_.size(); re += 2) {
        power_[re] = spectrum_[re] * spectrum_[re] + spectrum_[re + 1] * spectrum_[re + 1];
    }
    cv::dft(power_, correlation_, cv::DFT_INVERSE | cv::DFT_REAL_OUTPUT);

    const float scale = static_cast<float>(padded_.size()) / static_cast<float>(oversampling_);
    const float least_energy = 1e-4F * correlation_[0];
    float energy = 2 * correlation_[0];  // of the two stretches that overlap at this lag
    for (std::size_t lag = 0; lag < similarity_.size(); ++lag) {
        similarity_[lag] = 2 * correlation_[lag] / std::max(energy, least_energy);
        const float first = window[lag / oversampling_];
        const float last = window[window.size() - 1 - lag / oversampling_];
        energy -= scale * (first * first + last * last);
    }
}

decltype(Moment::candidates) PitchFinder::find(std::span<const float> window) {
    normalised_square_difference(window);
    maxima_.clear();
    const auto last = similarity_.end() - 1;
    const auto positive = [](float value) { return value > 0; };
    for (auto end = std::find_if_not(similarity_.begin(), last, positive); end != last;) {
        const auto start = std::find_if(end, last, positive);
        end = std::find_if_not(start, last, positive);
        const auto top = std::max_element(start, end);
        if (top == end || top[1] > top[0]) continue;
        const float slope = (top[1] - top[-1]) / 2;
        const float shift = slope / (2 * top[0] - top[1] - top[-1]);
        const auto hertz = static_cast<float>(lags_a_second_) / (static_cast<float>(top - similarity_.begin()) + shift);
        const float semitones = 69 + 12 * std::log2(hertz / 440);
        const float aperiodicity = std::max(0.0F, 1 - top[0] - slope * shift / 2);
        maxima_.push_back(
            {semitones, aperiodicity, std::log(aperiodicity + aperiodicity_floor) - doubt_an_octave * semitones / 12});
    }

    decltype(Moment::candidates) best;
    std::partial_sort_copy(maxima_.begin(), maxima_.end(), best.begin(), best.end(),
                           [](const PitchCandidate& a, const PitchCandidate& b) { return a.doubt < b.doubt; });
    const float least = maxima_.empty() ? 0 : best[0].doubt;
    for (PitchCandidate& candidate : best) candidate.doubt -= least;
    return best;
}

}  // namespace notebar
