#pragma once

#include <algorithm>
#include <array>
#include <functional>
#include <vector>

namespace notebar {

constexpr double moment_seconds = 0.01;
// In dB of full scale: a few steps of a 16-bit file, and above what the band filter lets through of higher sounds.
constexpr float silence_level = -75;

// A pitch at which the sound nearly repeats itself.
struct PitchCandidate {
    float semitones = 0;     // as a MIDI number with a fraction, at A4 = 440 Hz
    float aperiodicity = 1;  // 0 repeats exactly, 1 is noise
    float doubt = 1e3F;      // how much worse than the moment's best candidate
};

// What the sound is like around one instant.
struct Moment {
    std::array<PitchCandidate, 5> candidates;  // best first
    float level = 0;                           // dB of full scale
    float novelty = 0;                         // the share of the spectrum that was not there just before, 0 to 1
    float rise =
        0;  // in dB: how much the bands of the spectrum have just grown, as they do from a consonant to its vowel

    float aperiodicity() const { return candidates[0].aperiodicity; }
};

// Of the moments from `first` to before `last`. The recording's first and last go on beyond its ends.
template <class Measure>
std::vector<float> measures_between(const std::vector<Moment>& moments, int first, int last, Measure measure) {
    std::vector<float> values;
    const int final = static_cast<int>(moments.size()) - 1;
    for (int at = first; at < last; ++at) values.push_back(std::invoke(measure, moments[std::clamp(at, 0, final)]));
    return values;
}

inline float loudest_between(const std::vector<Moment>& moments, int first, int last) {
    return std::ranges::max(measures_between(moments, first, last, &Moment::level));
}

// In moments, either way: what one is compared with.
constexpr int surroundings = 30;

}  // namespace notebar
