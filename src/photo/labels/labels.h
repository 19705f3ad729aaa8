#pragma once

#include "photo/warp/warp.h"
#include "score/reading.h"

namespace notebar {

// The names at the heads of an upright grid's rows: beside it, or in its own outer column.
std::optional<RowLabels> read_row_names(const FlatGrid& grid, const Reading& reading);

// Names are no notes, even on tiles that look like magnets. So the step that they take up goes, and so do the doubts
// that they explain.
Reading with_row_names(Reading reading, const std::optional<RowLabels>& labels);

}  // namespace notebar
