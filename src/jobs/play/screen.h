#pragma once

#include <span>
#include <string>
#include <vector>

#include "score/note_names.h"

namespace notebar {

struct Playhead {
    std::size_t bar = 0;
    int step = 0;
    bool operator==(const Playhead&) const = default;
};

// Where a score is after `steps`, going round as often as it takes. The score must have a bar.
Playhead playhead_after(const Score& score, std::int64_t steps);

struct ScreenSize {
    int columns = 80;
    int lines = 24;
};

// A bar with the playhead's step in reverse video and a mark under it. What does not fit in `room` is left out, such
// that the playhead stays in view.
std::vector<std::string> bar_lines(const Bar& bar, std::span<const Pitch> row_pitches, Instrument instrument, int step,
                                   ScreenSize room, NameStyle style = NameStyle::letters);

}  // namespace notebar
