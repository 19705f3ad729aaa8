#pragma once

#include <map>
#include <span>
#include <vector>

#include "score/score.h"

// Players hold a note a little short of the next, or a little into it. Times are in beat_grid.h's parts of a quarter.
namespace notebar::smf {

struct HeldNote {
    int start = 0;
    double held = 0;  // until the key came up
    Pitch pitch;
};

// The time signatures, by the time from which each holds; there is one at 0.
using Metres = std::map<int, Metre>;

// What each note of one part, in the order of their starts, would be written as. Where the part's lengths are note
// values already, they stay, and so do its rests.
std::vector<int> written_lengths(std::span<const HeldNote> notes, const Metres& metres, bool drums);

}  // namespace notebar::smf
