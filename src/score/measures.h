#pragma once

#include <vector>

#include "score/score.h"

namespace notebar {

// The time signatures of the measures that a bar is written as. The bar is `length` units long, and a quarter note is
// `quarter` units, which halve down to a divisor of that. The bar is divided by `preferred` where that fits, and
// otherwise by the commonest signature that does: eight beats are two measures of 4/4, six are two of 3/4.
std::vector<Metre> measures_of_bar(int length, int quarter, const std::optional<Metre>& preferred);

// Whether its beats are dotted: 3/8, 6/8, 9/8, 6/4 and so on.
bool is_compound(Metre metre);

// The length of the beat that notes are grouped by.
int beat_length(Metre metre, int quarter);

// In units of which `quarter` make a quarter note; 0 when that is not a whole number.
int measure_length(Metre metre, int quarter);

}  // namespace notebar
