#pragma once

#include <cstdint>
#include <filesystem>
#include <vector>

// Ears for the tests. They share no code with the program.
namespace notebar::testing {

struct Sound {
    int rate = 44100;
    int channels = 2;
    std::vector<std::int16_t> samples;  // interleaved

    std::int64_t frames() const { return std::ssize(samples) / channels; }
    double seconds() const { return static_cast<double>(frames()) / rate; }
    double peak_db() const;
    // The first channel's level at one frequency, by a Hann-windowed Fourier sum. A full-scale sine gives 1.
    double strength(double hertz, double start, double seconds) const;
    // The MIDI note, from `lowest` to `highest`, whose fundamental is strongest.
    int strongest_note(double start, double seconds, int lowest, int highest) const;
};

double note_hertz(int midi);
Sound sine(double hertz, double amplitude, double seconds, int rate);

Sound read_sound(const std::filesystem::path& file);
void write_sound(const std::filesystem::path& file, const Sound& sound);  // WAV, or FLAC by extension

}  // namespace notebar::testing
