#pragma once

#include <map>

#include "paper/board/board.h"
#include "score/timeline.h"

namespace notebar {

// Every magnet that could be put in one step of a board, by the note that it would play.
class MagnetChoice {
public:
    MagnetChoice(const NoteSettings& settings, int rows, bool drums);

    struct Option {
        Magnet magnet;
        Note note;
    };

    // The magnet with the note's pitch that comes nearest in instrument, length and loudness, in a cell of `step` that
    // none of `placed` has. Null when there is none.
    const Option* best(const SongNote& note, int step = 0, const std::vector<Magnet>& placed = {}) const;

    // Whether a strip of its colour would play the same note but for its length.
    bool may_be_strip(Magnet magnet) const;

private:
    const NoteSettings& settings_;
    int rows_;
    bool drums_;
    std::multimap<int, Option> options_;  // by MIDI number; the plainest magnet first
};

}  // namespace notebar
