#pragma once

#include <future>
#include <map>
#include <mutex>

#include "sound/render/stereo.h"
#include "sound/render/voice.h"

namespace notebar {

// A cymbal or a bell outlasts its step.
constexpr double drum_ring_seconds = 2;
constexpr double bell_ring_seconds = 3;

// A note sounds for at most this long, which bounds the memory that it takes.
constexpr int max_note_seconds = 120;

// What a voice is asked for: a note that lasts `frames` and rings on for `ring_seconds`, within `room` frames.
NoteSound note_sound(Instrument instrument, Pitch pitch, int velocity, std::int64_t frames, std::int64_t room,
                     double ring_seconds, const AudioSettings& audio);

// The sound of every note, each synthesised once. Threads may share one.
class SoundBank {
public:
    enum class Expected { any, baked };

    // Returns at once: the SoundFont opens on another thread, and the first call that needs it throws its Failure.
    // Where only the `baked` notes are expected, it opens when another is asked for.
    SoundBank(const SoundSettings& sound, const AudioSettings& audio, Expected expected = Expected::any);

    const AudioSettings& audio() const { return audio_; }

    // How to get the piano, when the built-in voice stands in for it; otherwise empty.
    const std::string& advice() const { return opened_.get().advice; }

    // How long a note may sound on after its end, in seconds.
    double ring_of(Instrument instrument) const;
    StereoPlaces stereo_places(const Score& score) const { return is_produced_ ? StereoPlaces(score) : StereoPlaces(); }

    // A note that lasts `frames` and then rings as the settings allow, but never for more than `room` frames in all.
    // Where the same key is struck again, end `room` there: the old sound could cancel the new.
    std::shared_ptr<const Clip> clip(Instrument instrument, Pitch pitch, int velocity, std::int64_t frames,
                                     std::int64_t room = INT64_MAX);

private:
    struct Opened {
        std::unique_ptr<Voice> voice;
        std::string advice;
    };
    struct Kept {
        std::shared_ptr<const Clip> clip;
        std::uint64_t last_use = 0;
    };

    static Opened open(const SoundSettings& sound, const AudioSettings& audio);
    static std::future<Opened> start_opening(const SoundSettings& sound, const AudioSettings& audio, Expected expected);
    std::shared_ptr<const Clip> synthesise(const NoteSound& note);

    AudioSettings audio_;
    // Levelled, placed and left to ring. The user's own recordings are not, and nothing is without fades.
    bool is_produced_;
    std::shared_future<Opened> opened_;
    std::mutex lock_;
    std::map<NoteSound, Kept> kept_;
    size_t kept_samples_ = 0;
    std::uint64_t uses_ = 0;
};

}  // namespace notebar
