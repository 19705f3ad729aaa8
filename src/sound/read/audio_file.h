#pragma once

#include <filesystem>

#include "sound/read/sound_source.h"

namespace notebar {

// Whatever libsndfile reads, and what phones record: .m4a, .aac, .3gp, .webm and the sound of a video. The kind is
// told by content. "-" is standard input. Errors are Failures that do not name the file.
class AudioFile {
public:
    explicit AudioFile(const std::filesystem::path& path);

    int sample_rate() const { return source_->sample_rate(); }
    int channels() const { return source_->channels(); }
    // As in SoundSource.
    std::size_t read(std::span<float> interleaved);
    bool broke_off() const { return source_->broke_off(); }

private:
    std::unique_ptr<SoundSource> source_;
};

}  // namespace notebar
