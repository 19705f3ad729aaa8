#pragma once

#include <mutex>
#include <set>

#include "jobs/play/screen.h"
#include "score/layers.h"
#include "sound/render/mixer.h"
#include "sound/render/sound_bank.h"
#include "sound/render/stereo.h"

namespace notebar {

// Loops a score that may be swapped at any moment, through the mixer. One thread may pull while another does the rest.
class Sequencer {
public:
    // The layers play along with every score.
    explicit Sequencer(SoundBank& bank, std::vector<SongLayer> layers = {})
        : bank_(bank), layers_(std::move(layers)), mixer_(bank.audio()) {}

    // Takes over at the next step, at the same place in the bar; in the first bar if `from_the_top`. With no bars the
    // clock runs on in silence. The notes are synthesised here, so that pull() never has to wait for them.
    void play(Score score, bool from_the_top);

    // Sounds a note at once, beside the loop.
    void strike(const Note& note);

    void pull(std::span<std::int16_t> interleaved);

    Playhead playhead() const;
    std::set<std::string> problems() const;

private:
    // `bar` is the note's place in the score, if it has one.
    std::shared_ptr<const Clip> clip_of(const Note& note, const Score& score,
                                        std::optional<std::size_t> bar = {}) const;
    std::int64_t next_step_frame() const;
    void play_next_step();

    SoundBank& bank_;
    std::vector<SongLayer> layers_;
    mutable std::mutex lock_;
    Mixer mixer_;
    Score score_;
    int parts_of_a_step_ = 1;  // into which the layers have divided each of the board's
    StereoPlaces places_;
    Playhead sounding_;
    Playhead next_;
    // Steps are timed from the last change of tempo, so that rounding never adds up.
    std::int64_t tempo_start_ = 0;
    std::int64_t steps_at_tempo_ = 0;
    std::set<std::string> problems_;
};

}  // namespace notebar
