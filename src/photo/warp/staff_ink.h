#pragma once

#include "photo/warp/ruling.h"

// The grid network may lose a staff's ends, or slip by a line, where notes crowd it. Plain ink can be followed.
namespace notebar {

// The staff whose five level lines pass through the middle of `lines`, as far as they plainly run. Nothing if they are
// faint, or only some of a paper's many.
std::optional<Ruling> staff_on_ink(const cv::Mat3b& photo, const Mesh& lines);

// Other staves of about its size, above and below it.
std::vector<Ruling> staves_beside(const cv::Mat3b& photo, const Mesh& staff);

}  // namespace notebar
