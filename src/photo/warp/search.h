#pragma once

#include "photo/warp/ruling.h"
#include "score/grid_settings.h"

namespace notebar {

// The grid that the photo is of. Throws Failure when there is none, or when it runs out of the picture.
Ruling find_grid(const cv::Mat3b& photo, Layout layout);

}  // namespace notebar
