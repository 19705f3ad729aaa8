#pragma once

#include <array>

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
    float rise = 0;  // in dB: how much the bands of the spectrum have just grown, as they do from a consonant to its vowel

    float aperiodicity() const { return candidates[0].aperiodicity; }
};

}  // namespace notebar
