#pragma once

#include <vector>

#include "paper/sheet/sheet.h"

namespace notebar {

// A note in written time, from the start of the song.
struct Span {
    int start = 0;
    int end = 0;
    Pitch pitch;
};

// The length of the beat that notes are grouped by: a dotted one in 6/8, 9/8 and 12/8.
int beat_length(Metre metre);

// The values that fill part of a measure, such that a reader still sees where its beats fall.
std::vector<NoteValue> note_values(int start, int length, Metre metre, bool rest);

// Shares notes, given in the order of their starts, among voices and cuts them into measures: [voice][measure].
std::vector<std::vector<Passage>> write_voices(const std::vector<Span>& notes, const std::vector<Metre>& measures);

}  // namespace notebar
