#pragma once

#include <deque>
#include <set>

#include "score/tempo_map.h"
#include "sound/render/mixer.h"
#include "sound/render/sound_bank.h"

namespace notebar {

// Plays a score through the mixer, a block at a time. The score and the bank must outlive it.
class SongRenderer {
public:
    // A looped song goes round for ever with no gap, its last notes ringing into its first. A seamless one is a
    // single round of that, which any player can repeat.
    enum class Ending { stop, loop, seamless };

    SongRenderer(const Score& score, SoundBank& bank, Ending ending = Ending::stop);

    // The steps and the release after them; without that if it is seamless; INT64_MAX for a loop.
    std::int64_t frames() const { return frames_; }
    double step_at(std::int64_t frame) const { return tempos_.step_at(static_cast<double>(frame) / frames_per_step_); }

    // Fills the front of `interleaved` and returns that part, which is empty once the song is over.
    std::span<std::int16_t> pull(std::span<std::int16_t> interleaved);

    // So far: notes that could not sound as written, and the number of clamped samples.
    std::vector<std::string> warnings() const;

private:
    struct Strike {
        std::int64_t start;  // in frames
        std::int64_t end;
        Instrument instrument;
        Pitch pitch;
        int velocity;
        float place;
    };

    std::int64_t frame_of(double step) const;
    void mix(std::span<std::int16_t> interleaved);
    void lead_in();
    void join_to_start(std::span<std::int16_t> latest) const;
    void queue_bars_until(std::int64_t frame);
    std::int64_t room_for(const Strike& strike);
    void play(const Strike& strike);

    const Score& score_;
    SoundBank& bank_;
    Ending ending_;
    Mixer mixer_;
    StereoPlaces places_;
    TempoMap tempos_;
    double frames_per_step_;  // at the song's own tempo
    std::int64_t last_step_end_ = INT64_MAX;
    std::int64_t frames_ = INT64_MAX;
    std::int64_t first_frame_ = 0;            // the mixer's, at which what is pulled begins
    std::vector<std::int16_t> before_start_;  // the last samples that led up to it
    size_t next_bar_ = 0;
    std::int64_t next_bar_start_ = 0;  // in steps
    std::deque<Strike> queue_;         // the notes to come from the bars before that, in order
    std::set<std::string> problems_;
};

}  // namespace notebar
