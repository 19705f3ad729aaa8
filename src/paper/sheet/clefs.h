#pragma once

#include "paper/sheet/sheet.h"

namespace notebar {

// A staff is read with ease up to two or three ledger lines: F3 under the treble, G4 over the bass.
constexpr Pitch lowest_in_treble{53};
constexpr Pitch highest_in_bass{67};

// For each measure: the staff's own clef, but the other where that saves many ledger lines.
std::vector<SheetClef> clefs_by_measure(const Staff& staff);

}  // namespace notebar
