#pragma once

#include <span>
#include <string_view>

#include "score/score.h"

// A score keeps a doubt as a sentence that starts with its place. `rows` name the places, from the bottom.
namespace notebar {

// "step 3, between E4 and F4: a magnet lies astride the two", or "steps 3 to 5, E4 to G4: ...".
std::string warning_of(const Doubt& doubt, std::span<const Pitch> rows, Instrument instrument);

// The reverse, for a bar of so many steps. A warning that names none of its places is a doubt about the whole grid.
Doubt doubt_of(std::string_view warning, int steps, std::span<const Pitch> rows);

// The places on the board that it is about.
std::vector<Cell> doubted_cells(const Doubt& doubt);

}  // namespace notebar
