#pragma once

#include "score/reading.h"

namespace notebar {

// One long grid as bars of `steps` each; the last has what is left. A long note stays whole, in the bar where it
// starts. Every bar keeps the doubts about the whole grid.
std::vector<Reading> cut_reading(const Reading& whole, int steps);

}  // namespace notebar
