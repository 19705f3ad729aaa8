#pragma once

#include "jobs/live/board_tracker.h"
#include "jobs/live/player_controls.h"
#include "jobs/live/sequencer.h"
#include "jobs/live/session.h"
#include "jobs/play/take.h"

namespace notebar {

// Turns what is seen and typed into what the sequencer plays.
class LoopController {
public:
    LoopController(const LiveSettings& settings, SoundBank& bank);

    Sequencer& sequencer() { return sequencer_; }

    // `listener` is null while the screen tells all.
    void see(const TrackedBoard& tracked, double seconds, const LiveListener* listener);

    void press(char key);

    std::vector<std::string> screen(ScreenSize size) const;

    void finish(const FrameSource& source, bool reached_end, Take& take, const LiveListener& listener);

private:
    Bar bar_of(const Reading& reading) const;

    void audition(const Bar& bar, const Bar& before);

    // Such as "C4 . E4+G4 .".
    std::string notes_text(const Bar& bar) const;

    const LiveSettings& settings_;
    Sequencer sequencer_;
    PlayerControls controls_;
    TrackedBoard tracked_;
    std::vector<Pitch> pitches_;
    std::set<std::string> told_;
    std::vector<std::string> warnings_;
    bool unsaved_ = false;
};

}  // namespace notebar
