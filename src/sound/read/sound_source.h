#pragma once

#include <memory>
#include <span>
#include <string>

namespace notebar {

// A recording, block by block, with full scale at 1.
class SoundSource {
public:
    virtual ~SoundSource() = default;
    virtual int sample_rate() const = 0;
    virtual int channels() const = 0;
    // Fills the front of `interleaved` and returns the frames, which are fewer than fit only at the end. Throws
    // std::runtime_error, with words for the user, when the recording is cut off or damaged.
    virtual std::size_t read(std::span<float> interleaved) = 0;
    // Once all is read: whether the file shows that a part is missing.
    virtual bool broke_off() const { return false; }
};

// Leaves `source` empty when the file has no sound that FFmpeg reads.
using MediaSoundModule = void(const std::string& path, std::unique_ptr<SoundSource>& source);

}  // namespace notebar
