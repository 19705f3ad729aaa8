#pragma once

#include "photo/warp/geometry.h"

namespace notebar {

// A `size` picture of what `to_photo` maps it to, averaged where it shrinks the photo. Beyond the photo, its border
// goes on.
cv::Mat3b resample(const cv::Mat3b& photo, const Homography& to_photo, cv::Size size);

}  // namespace notebar
