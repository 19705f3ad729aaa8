#pragma once

#include <span>

#include "photo/labels/label_view.h"
#include "score/reading.h"

namespace notebar {

// The pitches that a column of labels names, from its bottom row. One label alone is often unclear, but the words are
// few and neighbouring rows are mostly a step apart, so the column is judged as a whole. Nothing if the labels are
// numbers, other words or none.
std::optional<RowLabels> judge_column(std::span<const SeenLabel> labels);

}  // namespace notebar
