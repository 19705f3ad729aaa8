#pragma once

#include <deque>
#include <span>
#include <vector>

#include "sound/listen/moment.h"

namespace notebar {

// Spectral flux against the recent past, which is widened in frequency so that vibrato is nothing new: S. Böck and
// G. Widmer, "Maximum filter vibrato suppression for onset detection", Proc. DAFx 2013.
class NoveltyMeter {
public:
    NoveltyMeter(double sample_rate, std::size_t window);

    // Takes the window of each moment in turn, and fills in its novelty and its rise.
    void measure(std::span<const float> window, Moment& moment);

private:
    static constexpr std::size_t band_count = 8;
    using Bands = std::array<float, band_count>;

    float rise_of(const std::vector<float>& root_magnitudes);

    std::array<std::size_t, band_count + 1> band_edges_{};  // in bins
    std::deque<Bands> past_bands_;                          // powers, oldest first
    std::vector<float> taper_;
    std::vector<float> tapered_;
    std::vector<float> spectrum_;
    std::deque<std::vector<float>> past_;  // widened spectra, oldest first
};

}  // namespace notebar
