#pragma once

#include "score/reading.h"

namespace notebar {

// Bars of so many steps, the last one perhaps shorter; or without `steps`, a staff's measures. A long note stays in the
// bar where it starts. Every bar keeps the doubts about the whole grid.
std::vector<Reading> cut_reading(const Reading& whole, std::optional<int> steps);

// A grid of cells without its first step, or its last.
Reading without_outer_step(const Reading& whole, int step);

}  // namespace notebar
