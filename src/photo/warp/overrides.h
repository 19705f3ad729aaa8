#pragma once

#include "photo/load/photo.h"
#include "photo/warp/ruling.h"

// What --corners and --grid do to the search.
namespace notebar {

// The grid or staff between the settings' corners. Throws when they are out of order or out of the picture.
Ruling ruling_within(const Photo& photo, const GridSettings& settings);

// Its steps and rows, in the settings' layout.
cv::Size places_of(const Ruling& ruling, const GridSettings& settings);

// Whether it is a staff that stands on end, or a grid that has the size asked for only sideways.
bool is_sideways(const Ruling& ruling, const GridSettings& settings);

// Obeys the size that was asked for, with a doubt where the lines say otherwise.
Ruling with_wanted_size(Ruling ruling, const GridSettings& settings, const cv::Mat3b& photo);

}  // namespace notebar
