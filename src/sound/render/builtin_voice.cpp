#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>
#include <random>

#include "score/names.h"
#include "sound/render/voice.h"

namespace notebar {
namespace {

// A struck string as a few decaying harmonics, and drums as a thump with noise: enough to check a tune by ear.
class BuiltinVoice : public Voice {
public:
    explicit BuiltinVoice(const AudioSettings& audio) : audio_(audio) {}

    Clip play(const NoteSound& note) override {
        const std::int64_t frames = std::min<std::int64_t>(note.held + note.ring, audible_seconds * audio_.sample_rate);
        std::vector<double> wave(frames);
        if (note.instrument.drums) {
            add_drum(wave, note.pitch);
        } else {
            for (int n = 1; n <= harmonics; ++n) add_tone(wave, n * hertz(note.pitch), 1.0 / (n * n), ring_seconds / n);
        }
        Clip clip;
        clip.samples.reserve(frames * audio_.channels);
        const double gain = level * velocity_gain(note.velocity);
        for (const double value : wave)
            clip.samples.insert(clip.samples.end(), audio_.channels, static_cast<float>(gain * value));
        if (!is_undamped(note.instrument, audio_)) damp(clip, note.held, audio_);
        return clip;
    }

private:
    static constexpr int harmonics = 6;
    static constexpr double level = 0.3;         // a peak of about -10 dBFS, like the piano's
    static constexpr double ring_seconds = 0.8;  // for the fundamental to fall to 1/e
    static constexpr int audible_seconds = 8;    // by when it is under the last of 16 bits

    void add_tone(std::vector<double>& wave, double frequency, double amplitude, double decay_seconds) const {
        const double rate = audio_.sample_rate;
        if (frequency >= rate / 2) return;
        const auto turn = std::polar(std::exp(-1 / (decay_seconds * rate)), 2 * std::numbers::pi * frequency / rate);
        std::complex<double> phase = amplitude;
        for (double& value : wave) {
            value += phase.imag();
            phase *= turn;
        }
    }

    // Keys that are drums with a skin get a low tone; the rest are mostly noise, longer for cymbals.
    void add_drum(std::vector<double>& wave, Pitch key) const {
        const std::string_view name = drum_name(key).value_or("");
        const auto is = [&](std::string_view part) { return name.find(part) != std::string_view::npos; };
        const bool skin = is("kick") || is("drum") || is("tom") || is("conga") || is("bongo");
        const double decay_seconds = is("cymbal") || is("open") ? 0.25 : 0.06;
        add_tone(wave, hertz(key), skin ? 1 : 0.3, 0.1);
        std::minstd_rand noise(key.midi + 1);
        double amplitude = skin ? 0.1 : 0.7;
        const double decay = std::exp(-1 / (decay_seconds * audio_.sample_rate));
        for (double& value : wave) {
            value += amplitude * (2.0 * static_cast<double>(noise()) / std::minstd_rand::max() - 1);
            amplitude *= decay;
        }
    }

    AudioSettings audio_;
};

}  // namespace

std::unique_ptr<Voice> make_builtin_voice(const AudioSettings& audio) {
    return std::make_unique<BuiltinVoice>(audio);
}

}  // namespace notebar
