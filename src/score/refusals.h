#pragma once

#include "score/doubt.h"
#include "support/error.h"

// Why a photo is not read: each reason as a Failure of its kind, with the words for a terminal.
namespace notebar {

Failure no_grid_found(std::optional<Layout> layout);
Failure runs_out_of_picture(bool is_staff, Side side);
// `steps` and `rows` are as found in a photo that was turned by `rotate`.
Failure fits_only_sideways(int steps, int rows, int rotate);
Failure staff_stands_on_end();
Failure corner_outside_picture(PhotoPoint corner, int width, int height);
UsageError corners_out_of_order();
Failure no_grid_between_corners();

}  // namespace notebar
