#pragma once

#include <span>

#include "photo/labels/spelling.h"
#include "score/reading.h"

namespace notebar {

// What a column of labels names, from its bottom row. One label alone is often unclear, but a column keeps to one
// system of the vocabulary, and neighbouring rows are mostly a step apart, so it is judged as a whole. Nothing if the
// rows are merely counted, or if few have a label.
std::optional<RowLabels> judge_column(std::span<const Spelling> labels);

// Whether the labels are numbers that go up by one. An ornament that runs round a board may look like a number, but
// does not count up.
bool count_up(std::span<const Spelling> labels);

}  // namespace notebar
