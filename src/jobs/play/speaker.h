#pragma once

#include <cstdint>
#include <memory>
#include <span>

namespace notebar {

// The default sound device, which plays what is queued and otherwise silence.
class Speaker {
public:
    virtual ~Speaker() = default;
    virtual void queue(std::span<const std::int16_t> interleaved) = 0;
    // Nothing is heard before this, so that the queue can be filled first.
    virtual void start() = 0;
    // Throws when the device has gone.
    virtual std::int64_t queued_frames() const = 0;
};

using SpeakerModule = void(int sample_rate, int channels, std::unique_ptr<Speaker>& speaker);

}  // namespace notebar
