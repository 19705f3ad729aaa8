#pragma once

#include "photo/warp/staff_view.h"

namespace notebar {

// The view's outline, in its spaces, moved onto the staff's ends. Their slant says which magnets stand one above
// another, so it is taken from the ink where that is plain.
Quad staff_ends(const StaffView& view, const cv::Mat3b& photo, int length);

}  // namespace notebar
