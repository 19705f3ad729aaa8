#include "sound/render/loudness.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numbers>

namespace notebar {
namespace {

// That of a tune with a note every half second. It leaves room for two or three parts before the limiter acts.
constexpr double tune_lufs = -18;
constexpr double probe_seconds = 0.5;
// Of a note's ring, this much is heard in a tune before its key comes again.
constexpr double probe_ring_seconds = 0.5;
// Further off, a note is a slow swell or a faint effect, which may be loud enough when it is held.
constexpr double most_boost_db = 24;
constexpr double gain_step_db = 0.25;
// Kick, snare, closed hi-hat, clap and low tom.
constexpr std::array probed_drums{36, 38, 42, 39, 45};

// One second-order section, in the transposed direct form.
struct Biquad {
    std::array<double, 3> forward;
    std::array<double, 2> back;
    std::array<double, 2> state{};

    double operator()(double in) {
        const double out = forward[0] * in + state[0];
        state = {forward[1] * in - back[0] * out + state[1], forward[2] * in - back[1] * out};
        return out;
    }
};

// The ear's weighting of ITU-R BS.1770: a shelf of 4 dB, and a high-pass. It gives them for 48 kHz; these are the
// analogue filters behind those, carried over by the bilinear transform.
std::array<Biquad, 2> k_weighting(int sample_rate) {
    const auto section = [&](double hertz, double q, double low, double band, double high) {
        const double k = std::tan(std::numbers::pi * hertz / sample_rate);
        const double norm = 1 + k / q + k * k;
        return Biquad{{(high + band * k / q + low * k * k) / norm, 2 * (low * k * k - high) / norm,
                       (high - band * k / q + low * k * k) / norm},
                      {2 * (k * k - 1) / norm, (1 - k / q + k * k) / norm}};
    };
    const double shelf = std::pow(10, 4. / 20);
    return {section(1682, 0.7072, 1, std::sqrt(shelf), shelf), section(38.14, 0.5003, 0, 0, 1)};
}

// As a stereo clip's, so that a mono file gets the mean of what the two sides would.
double weighted_energy(const Clip& clip, const AudioSettings& audio) {
    std::vector filters(audio.channels, k_weighting(audio.sample_rate));
    double sum = 0;
    for (std::size_t i = 0; i < clip.samples.size(); ++i) {
        auto& [shelf, high_pass] = filters[i & (audio.channels - 1)];
        const double heard = high_pass(shelf(clip.samples[i]));
        sum += heard * heard;
    }
    return sum / audio.sample_rate * 2 / audio.channels;
}

class LevelledVoice : public Voice {
public:
    LevelledVoice(std::unique_ptr<Voice> voice, const AudioSettings& audio) : voice_(std::move(voice)), audio_(audio) {}

    Clip play(const NoteSound& note) override {
        const std::pair key(note.instrument, note.instrument.drums ? Pitch{} : note.pitch);
        if (!gains_.contains(key)) gains_[key] = gain_for(note.instrument, note.pitch);
        Clip clip = voice_->play(note);
        const float gain = gains_[key];
        for (float& sample : clip.samples) sample *= gain;
        return clip;
    }

private:
    double energy_of(Instrument instrument, Pitch pitch) {
        const auto frames = [&](double seconds) { return std::llround(seconds * audio_.sample_rate); };
        return weighted_energy(
            voice_->play({instrument, pitch, default_velocity, frames(probe_seconds), frames(probe_ring_seconds)}),
            audio_);
    }

    float gain_for(Instrument instrument, Pitch pitch) {
        constexpr double lufs_of_unit_power = -0.691;
        double energy = instrument.drums ? 0 : energy_of(instrument, pitch);
        for (const int drum : probed_drums)
            energy += instrument.drums ? energy_of(instrument, {drum}) / probed_drums.size() : 0;
        const double lufs = lufs_of_unit_power + 10 * std::log10(energy / probe_seconds + 1e-20);
        // In coarse steps, since the last bits of a probe may depend on what was played before it.
        const double decibels = std::round(std::min(tune_lufs - lufs, most_boost_db) / gain_step_db) * gain_step_db;
        return static_cast<float>(std::pow(10, decibels / 20));
    }

    std::unique_ptr<Voice> voice_;
    AudioSettings audio_;
    std::map<std::pair<Instrument, Pitch>, float> gains_;
};

}  // namespace

std::unique_ptr<Voice> levelled(std::unique_ptr<Voice> voice, const AudioSettings& audio) {
    return std::make_unique<LevelledVoice>(std::move(voice), audio);
}

}  // namespace notebar
