#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "sound/render/limiter.h"
#include "sound/render/settings.h"

namespace notebar {

// Sums single notes in a wide accumulator, limits the sum, and clamps it to 16 bits. Add notes as time goes on and
// pull blocks of any size; it holds only what has been added and not yet pulled. Not for two threads at once.
class Mixer {
public:
    // Add a note this many frames before it is pulled. A later one may start that late, but still never clips.
    static constexpr std::int64_t lookahead = 256;

    explicit Mixer(const AudioSettings& audio);

    // `samples` are interleaved, with full scale at 1; `start` is a frame. `place` is from -1 at the left to 1 at the
    // right.
    void add(std::int64_t start, std::span<const float> samples, float place = 0);
    void pull(std::span<std::int16_t> interleaved);

    std::int64_t position() const { return pulled_ / channels_; }  // frames pulled so far
    std::int64_t clamped_samples() const { return clamped_; }
    std::string clamping_warning() const;

private:
    void limit_next_block();

    int channels_;
    float gain_;
    bool limited_;
    Limiter limiter_;
    std::vector<float> sum_;
    // In samples since the start.
    std::int64_t sum_start_ = 0;
    std::int64_t pulled_ = 0;
    std::int64_t finished_ = 0;  // the sum is final up to here
    std::int64_t clamped_ = 0;
};

}  // namespace notebar
