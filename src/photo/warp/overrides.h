#pragma once

#include "photo/load/photo.h"
#include "photo/warp/ruling.h"

// What --corners and --grid do to the search.
namespace notebar {

// The grid or staff between the settings' corners. Throws when they are out of order or out of the picture.
Ruling ruling_within(const Photo& photo, const GridSettings& settings);

bool fits_only_sideways(const Ruling& ruling, const GridSettings& settings);

// Obeys the size that was asked for, with a doubt where the lines say otherwise.
Ruling with_wanted_size(Ruling ruling, const GridSettings& settings, const cv::Mat3b& photo);

}  // namespace notebar
