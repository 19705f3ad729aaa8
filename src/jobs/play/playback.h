#pragma once

#include <atomic>
#include <functional>
#include <future>

#include "jobs/play/speaker.h"
#include "sound/render/settings.h"

namespace notebar {

// Throws Failure when there is no sound device; `otherwise` is what the user might do instead.
std::unique_ptr<Speaker> open_speaker(const AudioSettings& audio, std::string_view otherwise);

// Keeps a speaker fed from a thread of its own, so that nothing else can make the sound stall.
class Playback {
public:
    // Fills the front of a block and returns that part, which is empty at the end.
    using Source = std::function<std::span<std::int16_t>(std::span<std::int16_t>)>;

    // `lead_seconds` of sound are kept ready: more is safer against gaps, less answers sooner.
    Playback(Speaker& speaker, const AudioSettings& audio, double lead_seconds, Source source);
    Playback(const Playback&) = delete;
    Playback& operator=(const Playback&) = delete;
    ~Playback() { stopping_ = true; }

    std::int64_t heard_frames() const { return heard_; }
    bool finished() const;

    // Ends the sound, and throws whatever ended it early.
    void stop();

private:
    void feed(Speaker& speaker, int channels, std::int64_t lead_frames, const Source& source);

    std::atomic<bool> stopping_ = false;
    std::atomic<std::int64_t> heard_ = 0;
    std::future<void> feeder_;  // last, since its destructor waits for the thread
};

}  // namespace notebar
