#include "helpers/sound.h"

#include <cmath>
#include <complex>
#include <numbers>
#include <sndfile.hh>

namespace notebar::testing {

using std::numbers::pi;

double Sound::peak_db() const {
    int peak = 0;
    for (const int sample : samples) peak = std::max(peak, std::abs(sample));
    return 20 * std::log10(peak / 32768.0);
}

double Sound::strength(double hertz, double start, double seconds) const {
    const auto first = std::lround(start * rate);
    const auto count = static_cast<int>(seconds * rate);
    std::complex<double> sum;
    for (int i = 0; i < count; ++i) {
        const double window = 1 - std::cos(2 * pi * i / count);
        sum += window * samples.at((first + i) * channels) * std::polar(1.0, -2 * pi * hertz * i / rate);
    }
    return 2 * std::abs(sum) / count / 32768;
}

int Sound::strongest_note(double start, double seconds, int lowest, int highest) const {
    std::pair<double, int> best;
    for (int midi = lowest; midi <= highest; ++midi)
        best = std::max(best, {strength(note_hertz(midi), start, seconds), midi});
    return best.second;
}

double note_hertz(int midi) {
    return 440 * std::pow(2, (midi - 69) / 12.0);
}

Sound sine(double hertz, double amplitude, double seconds, int rate) {
    Sound sound{rate, 1};
    for (int i = 0; i < seconds * rate; ++i) {
        sound.samples.push_back(static_cast<std::int16_t>(32767 * amplitude * std::cos(2 * pi * hertz * i / rate)));
    }
    return sound;
}

Sound read_sound(const std::filesystem::path& file) {
    SndfileHandle handle(file.c_str());
    if (handle.error() != 0) throw std::runtime_error(file.string() + ": " + handle.strError());
    Sound sound{handle.samplerate(), handle.channels(), std::vector<std::int16_t>(handle.frames() * handle.channels())};
    sound.samples.resize(handle.read(sound.samples.data(), std::ssize(sound.samples)));
    return sound;
}

void write_sound(const std::filesystem::path& file, const Sound& sound) {
    const int format = (file.extension() == ".flac" ? SF_FORMAT_FLAC : SF_FORMAT_WAV) | SF_FORMAT_PCM_16;
    SndfileHandle(file.c_str(), SFM_WRITE, format, sound.channels, sound.rate)
        .write(sound.samples.data(), std::ssize(sound.samples));
}

}  // namespace notebar::testing
