#pragma once

#include "photo/load/photo.h"
#include "score/reading.h"
#include "score/score.h"

namespace notebar {

// The photo with the grid as found, a named ring on each note, a mark on each doubt, and the bar's warnings below.
cv::Mat3b draw_overlay(const Photo& photo, const Reading& reading, const Bar& bar);

}  // namespace notebar
