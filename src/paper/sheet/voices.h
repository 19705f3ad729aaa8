#pragma once

#include <vector>

#include "paper/sheet/sheet.h"

namespace notebar {

// A note in written time, from the start of the song.
struct Span {
    int start = 0;
    int end = 0;
    Pitch pitch;
    bool staccato = false;
};

// Shares notes, given in the order of their starts, among voices and cuts them into measures: [voice][measure].
std::vector<std::vector<Passage>> write_voices(const std::vector<Span>& notes, const std::vector<Measure>& measures);

}  // namespace notebar
