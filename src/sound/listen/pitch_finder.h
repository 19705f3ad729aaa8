#pragma once

#include <span>
#include <vector>

#include "sound/listen/moment.h"

namespace notebar {

// The McLeod pitch method: P. McLeod and G. Wyvill, "A smarter way to find pitch", Proc. ICMC 2005. The key maxima of
// the normalised square difference function are the candidates. The paper picks one by a threshold; here each is given
// a doubt, and the choice is made over the whole note.
class PitchFinder {
public:
    PitchFinder(double sample_rate, std::size_t window);

    decltype(Moment::candidates) find(std::span<const float> window);

private:
    void normalised_square_difference(std::span<const float> window);

    std::size_t oversampling_;  // of the lags, since a high note's period is only a few samples
    double lags_a_second_;
    std::vector<float> padded_;
    std::vector<float> spectrum_;
    std::vector<float> power_;
    std::vector<float> correlation_;
    std::vector<float> similarity_;  // -1 to 1, by lag
    std::vector<PitchCandidate> maxima_;
};

}  // namespace notebar
