#pragma once

#include "photo/load/photo.h"
#include "photo/warp/ruling.h"
#include "score/grid_settings.h"

// What --corners and --grid do to the search.
namespace notebar {

// The corners in the photo's reduced pixels. Throws Failure unless they make a clockwise outline within the picture.
Quad checked_outline(const Photo& photo, const Corners& corners);

// The grid whose corners are known.
Ruling grid_within(const cv::Mat3b& photo, const Quad& outline, const GridSettings& settings);

// Gives the ruling the steps and rows that the settings ask for. One row or column more is left, as it may be a header.
// Throws Failure when the grid has that size only sideways.
Ruling with_wanted_size(Ruling ruling, const GridSettings& settings);

}  // namespace notebar
