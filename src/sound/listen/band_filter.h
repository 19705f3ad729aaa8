#pragma once

#include <array>
#include <span>
#include <vector>

namespace notebar {

// Keeps the band in which pitch is heard, about 40 Hz to 5 kHz, and lowers the rate by a whole factor to between 12 and
// 24 kHz, so that the analysis costs the same for any file. A general resampler would cost more than the analysis.
class BandFilter {
public:
    explicit BandFilter(int input_rate);

    double output_rate() const { return output_rate_; }
    void filter(std::span<const float> input, std::vector<float>& output);

private:
    float without_rumble(float sample);

    std::size_t factor_;
    double output_rate_;
    std::vector<float> taps_;
    std::vector<float> pending_;
    double rumble_rate_;
    std::array<double, 2> rumble_{};
};

}  // namespace notebar
