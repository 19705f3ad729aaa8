#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>

namespace notebar {

enum class AudioContainer { wav, flac, ogg, mp3 };

// By extension, in any letter case; "-" is WAV on standard output.
std::optional<AudioContainer> audio_container_for(const std::filesystem::path& path);

struct AudioLayout {
    int sample_rate = 44100;
    int channels = 2;
    // The length, if known beforehand. A WAV header in a pipe cannot be mended afterwards, and a WAV file over 4 GB
    // has to start as RF64.
    std::optional<std::int64_t> frames;
};

// Writes 16-bit audio block by block. The file appears on finish() or not at all, and the same samples give the same
// bytes. Errors name the file: UsageError for an unknown extension, Failure otherwise.
class AudioWriter {
public:
    AudioWriter(const std::filesystem::path& path, const AudioLayout& layout);
    ~AudioWriter();

    void write(std::span<const std::int16_t> interleaved);
    void finish();

private:
    class Encoder;
    std::unique_ptr<Encoder> encoder_;
};

}  // namespace notebar
