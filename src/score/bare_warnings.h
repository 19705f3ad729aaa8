#pragma once

#include <span>

#include "score/score.h"

// A score that has "warnings" and no "doubts" tells their places only in its sentences, whose form is part of format 1.
namespace notebar {

// A doubt of the kind `other`, with the place and the kind that its sentence tells, on a bar with so many steps and
// these rows. Any other doubt stays as it is.
Doubt with_told_place(Doubt doubt, int steps, std::span<const Pitch> rows);

}  // namespace notebar
