#pragma once

#include "jobs/live/board_tracker.h"
#include "jobs/live/player_controls.h"
#include "jobs/play/screen.h"

namespace notebar {

// One line on whether the board is in view.
std::string sight_text(const TrackedBoard& tracked);

// The whole screen: what plays and at what tempo, the board with its playhead, the slots and the keys.
std::vector<std::string> live_screen(const PlayerControls& controls, const TrackedBoard& tracked,
                                     std::span<const Pitch> row_pitches, Playhead playhead, ScreenSize size);

}  // namespace notebar
