#pragma once

#include <deque>
#include <span>
#include <vector>

namespace notebar {

// Spectral flux against the recent past, which is widened in frequency so that vibrato is nothing new: S. Böck and
// G. Widmer, "Maximum filter vibrato suppression for onset detection", Proc. DAFx 2013.
class NoveltyMeter {
public:
    explicit NoveltyMeter(std::size_t window);

    // Takes the window of each moment in turn; see Moment::novelty.
    float measure(std::span<const float> window);

private:
    std::vector<float> taper_;
    std::vector<float> tapered_;
    std::vector<float> spectrum_;
    std::deque<std::vector<float>> past_;  // widened spectra, oldest first
};

}  // namespace notebar
