#include <fmt/format.h>
#include <samplerate.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "score/names.h"
#include "sound/read/audio_file.h"
#include "sound/render/voice.h"
#include "support/files.h"
#include "support/text.h"

namespace notebar {
namespace {

namespace fs = std::filesystem;

class NoteRecording {
public:
    explicit NoteRecording(const fs::path& path)
        : path_(path), file_(naming_file(path, [&] { return AudioFile(path); })) {}

    int sample_rate() const { return file_.sample_rate(); }

    // The first frames, on `channels` channels. Mono goes to both sides unchanged.
    std::vector<float> read(std::int64_t wanted, int channels) {
        constexpr std::int64_t block = 1 << 16;
        const int own = file_.channels();
        std::vector<float> stored;
        std::int64_t frames = 0;
        while (frames < wanted && frames * own == std::ssize(stored)) {
            stored.resize(std::min(wanted, frames + block) * own);
            frames += static_cast<std::int64_t>(
                naming_file(path_, [&] { return file_.read(std::span(stored).subspan(frames * own)); }));
        }
        if (frames == 0 && wanted > 0) throw Failure(path_.string() + ": holds no sound; record it again");
        constexpr float loudest = 16;  // a float file may hold anything, even infinities
        for (float& value : stored) value = std::isnan(value) ? 0 : std::clamp(value, -loudest, loudest);
        std::vector<float> samples;
        samples.reserve(frames * channels);
        for (std::int64_t frame = 0; frame < frames; ++frame) {
            const float left = stored[frame * own];
            const float right = stored[frame * own + std::min(1, own - 1)];
            samples.push_back(channels == 1 ? (left + right) / 2 : left);
            if (channels == 2) samples.push_back(right);
        }
        return samples;
    }

private:
    fs::path path_;
    AudioFile file_;
};

bool is_from_a_phone(const fs::path& file) {
    return std::ranges::count(split(".m4a .aac .3gp .amr .webm .mp4 .mov .mkv", ' '), lowercase_extension(file)) > 0;
}

std::map<Pitch, fs::path> list_recordings(const fs::path& folder) {
    // Editors leave C4.wav.asd and C4.pkf beside a recording.
    const auto extensions = split(".wav .wave .flac .ogg .oga .opus .mp3 .aif .aiff .au .caf .w64", ' ');
    std::map<Pitch, fs::path> recordings;
    std::error_code error;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, error)) {
        const std::string name = entry.path().stem().string();
        const auto pitch = parse_pitch(name) ? parse_pitch(name) : parse_drum(name);
        if (!pitch || (std::ranges::count(extensions, lowercase_extension(entry)) == 0 && !is_from_a_phone(entry)))
            continue;
        if (const auto [first, added] = recordings.emplace(*pitch, entry); !added) {
            // A phone's own file may lie beside the one that was made of it.
            if (is_from_a_phone(entry) != is_from_a_phone(first->second)) {
                if (!is_from_a_phone(entry)) first->second = entry;
                continue;
            }
            throw Failure(fmt::format("{} and {} are both {}; keep one", first->second.string(), entry.path().string(),
                                      pitch_name(*pitch)));
        }
    }
    if (!recordings.empty()) return recordings;
    throw Failure(fmt::format("{}: {}; --samples takes a folder of files named like C4.wav and F#4.flac",
                              folder.string(), error ? system_message(error.value()) : "no recordings here"));
}

class SampleVoice : public Voice {
public:
    SampleVoice(const fs::path& folder, const AudioSettings& audio)
        : recordings_(list_recordings(folder)), audio_(audio) {}

    Clip play(const NoteSound& note) override {
        const auto& [recorded, path] = *std::ranges::min_element(
            recordings_, {}, [&](const auto& entry) { return std::abs(entry.first.midi - note.pitch.midi); });
        NoteRecording recording(path);
        // Frames out for each frame in.
        const double ratio = hertz(recorded) / hertz(note.pitch) * audio_.sample_rate / recording.sample_rate();
        if (!src_is_valid_ratio(ratio)) {
            return {.problem = fmt::format("{} is too far from any recording, and is silent", pitch_name(note.pitch))};
        }
        const std::int64_t frames = note.held + note.ring;
        Clip clip{ratio == 1 ? recording.read(frames, audio_.channels) : resampled(recording, frames, ratio)};
        for (float& sample : clip.samples) sample *= velocity_gain(note.velocity);
        if (audio_.fades) fade_in(clip);
        if (!note.instrument.drums) damp(clip, note.held, audio_);
        return clip;
    }

private:
    std::vector<float> resampled(NoteRecording& recording, std::int64_t frames, double ratio) const {
        const auto needed = std::llround(std::ceil(static_cast<double>(frames + 1) / ratio));
        const std::vector<float> input = recording.read(needed, audio_.channels);
        std::vector<float> output(frames * audio_.channels);
        SRC_DATA job{.data_in = input.data(),
                     .data_out = output.data(),
                     .input_frames = std::ssize(input) / audio_.channels,
                     .output_frames = static_cast<long>(frames),
                     .src_ratio = ratio};
        if (const int error = src_simple(&job, SRC_SINC_MEDIUM_QUALITY, audio_.channels)) {
            throw Failure(fmt::format("a recording cannot be resampled: {}", src_strerror(error)));
        }
        output.resize(job.output_frames_gen * audio_.channels);
        return output;
    }

    // A recording trimmed in mid-wave would start with a click. Two milliseconds leave an attack as it was.
    void fade_in(Clip& clip) const {
        const int frames = audio_.sample_rate / 500;
        for (int i = 0; i < std::min<std::int64_t>(frames * audio_.channels, std::ssize(clip.samples)); ++i) {
            const int frame = i / audio_.channels;
            clip.samples[i] *= static_cast<float>(frame + 1) / static_cast<float>(frames);
        }
    }

    std::map<Pitch, fs::path> recordings_;
    AudioSettings audio_;
};

}  // namespace

std::unique_ptr<Voice> open_sample_voice(const fs::path& folder, const AudioSettings& audio) {
    return std::make_unique<SampleVoice>(folder, audio);
}

}  // namespace notebar
