#pragma once

#include "photo/warp/ruling.h"

namespace notebar {

// The ruling as it lies in the photo after the turn, which gave the `upright` picture. Nothing is searched for again.
Ruling turned(const Ruling& ruling, Turn turn, const cv::Mat3b& upright);

}  // namespace notebar
