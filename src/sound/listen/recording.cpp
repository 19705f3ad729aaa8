#include "sound/listen/recording.h"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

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

// libsndfile reads what there is of a short WAV file without an error. A recorder that writes to a pipe cannot know
// the length, and states the largest there is.
bool is_cut_off(SNDFILE* file, const std::filesystem::path& path) {
    constexpr unsigned unknown_length = 0x7F000000;
    SF_CHUNK_INFO data{.id = "data", .id_size = 4};
    const SF_CHUNK_ITERATOR* chunk = sf_get_chunk_iterator(file, &data);
    if (!chunk || sf_get_chunk_size(chunk, &data) != SF_ERR_NO_ERROR) return false;
    std::error_code no_size;
    return data.datalen < unknown_length && data.datalen > std::filesystem::file_size(path, no_size);
}

}  // namespace

Recording::Recording(const std::filesystem::path& path) : file_(sf_open(path.c_str(), SFM_READ, &info_), sf_close) {
    if (!file_) {
        const std::string cause = sf_strerror(nullptr);
        if (path != "-") read_file_start(path, 1);  // has the better words for a missing file or a folder
        throw Failure(fmt::format("not audio that can be read ({}); convert it to WAV, FLAC, Ogg or MP3", cause));
    }
    if (is_cut_off(file_.get(), path)) throw Failure("the recording is cut off; copy or export it again");
    if (info_.samplerate < lowest_recording_rate || info_.samplerate > highest_recording_rate) {
        throw Failure(fmt::format("its sample rate of {} Hz is outside {} to {}; convert it to 44100 Hz",
                                  info_.samplerate, lowest_recording_rate, highest_recording_rate));
    }
    interleaved_.resize(block_frames * info_.channels);
    agreement_.resize(info_.channels);
    energy_.resize(info_.channels);
}

std::span<const float> Recording::read() {
    const auto frames = static_cast<std::size_t>(sf_readf_float(file_.get(), interleaved_.data(), block_frames));
    if (sf_error(file_.get()) != SF_ERR_NO_ERROR) {
        throw Failure(fmt::format("the audio is damaged ({}); copy or export it again", sf_strerror(file_.get())));
    }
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
