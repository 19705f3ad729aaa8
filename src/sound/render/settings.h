#pragma once

#include <filesystem>

namespace notebar {

constexpr int min_sample_rate = 8000;  // FluidSynth's range
constexpr int max_sample_rate = 96000;
constexpr double max_gain_db = 60;
constexpr double max_release_seconds = 1;

struct AudioSettings {
    int sample_rate = 44100;
    int channels = 2;
    double gain_db = 0;
    bool limiter = true;
    double release = 0.5;  // seconds that a note may ring past its end, and so the file past its last step
    bool fades = true;     // off, a note is its recording cut to length, with nothing done against clicks
    bool operator==(const AudioSettings&) const = default;
};

// Where notes come from. With neither, an installed SoundFont, or failing that the built-in voice.
struct SoundSettings {
    std::filesystem::path soundfont;
    std::filesystem::path samples;  // a folder of C4.wav, F#4.flac, ...
};

}  // namespace notebar
