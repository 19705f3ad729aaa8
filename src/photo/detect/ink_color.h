#pragma once

#include "photo/detect/sightings.h"

namespace notebar {

// The colour of a pen's mark. Strokes are too thin for the network's way of telling a magnet's.
Color ink_color(const cv::Mat3b& flat, const cv::Vec3f& board, cv::Point2f centre);

}  // namespace notebar
