#pragma once

#include <string>
#include <vector>

#include "photo/load/photo.h"
#include "score/grid_settings.h"

namespace notebar {

// A QR code in a photo.
struct SeenCode {
    cv::Point2f centre;  // in the photo's pixels
    std::string text;    // empty when it cannot be decoded
    Turn upright;        // what would set it upright
};

// Looks for the three squares that mark such a code, which takes a fraction of a millisecond. Only if there are any is
// the decoder loaded. Throws Failure if that is missing.
std::vector<SeenCode> find_codes(const Photo& photo);

}  // namespace notebar
