#pragma once

#include "load/photo.h"
#include "warp/settings.h"

namespace notebar {

struct FlatGrid {
    cv::Mat3b image;
};

// Finds the ruled grid and flattens it. Throws Failure when there is none, or when it runs out of the picture.
FlatGrid warp_to_grid(const Photo& photo, const GridSettings& settings);

}  // namespace notebar
