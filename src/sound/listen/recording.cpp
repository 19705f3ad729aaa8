#include "sound/listen/recording.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "support/files.h"

namespace notebar {

namespace {

constexpr std::size_t block_frames = 4096;
// A header may claim any rate, and the analysis sizes its buffers by it.
constexpr int lowest_recording_rate = 1000;
constexpr int highest_recording_rate = 3'072'000;
// Floating-point files may hold anything; some are scaled to the range of 16 bits.
constexpr float largest_sample = 65536;
// A channel that correlates with the first below this is wired the wrong way round, and would cancel it.
constexpr double inverted_correlation = -0.8;

}  // namespace

Recording::Recording(const std::filesystem::path& path) : file_(path) {
    if (sample_rate() < lowest_recording_rate || sample_rate() > highest_recording_rate) {
        throw Failure(fmt::format("its sample rate of {} Hz is outside {} to {}; convert it to 44100 Hz", sample_rate(),
                                  lowest_recording_rate, highest_recording_rate));
    }
    interleaved_.resize(block_frames * file_.channels());
    agreement_.resize(file_.channels());
    energy_.resize(file_.channels());
}

std::span<const float> Recording::read() {
    const std::size_t frames = file_.read(interleaved_);
    for (float& sample : interleaved_) sample = std::abs(sample) <= largest_sample ? sample : 0;

    const std::size_t channels = energy_.size();
    mono_.assign(frames, 0);
    for (std::size_t channel = 0; channel < channels; ++channel) {
        float agreement = 0;
        float energy = 0;
        for (std::size_t at = 0; at < frames * channels; at += channels) {
            agreement += interleaved_[at + channel] * interleaved_[at];
            energy += interleaved_[at + channel] * interleaved_[at + channel];
        }
        agreement_[channel] += agreement;
        energy_[channel] += energy;
        const bool inverted = agreement_[channel] < inverted_correlation * std::sqrt(energy_[0] * energy_[channel]);
        const float weight = (inverted ? -1.0F : 1.0F) / static_cast<float>(channels);
        for (std::size_t frame = 0; frame < frames; ++frame) {
            mono_[frame] += weight * interleaved_[frame * channels + channel];
        }
    }
    return mono_;
}

}  // namespace notebar
