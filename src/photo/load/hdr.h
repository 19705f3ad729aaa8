#pragma once

#include <opencv2/core/mat.hpp>

namespace notebar {

// Brings a picture of high dynamic range into sRGB, and leaves any other alone. The numbers are those of ITU-T H.273.
void to_standard_range(cv::Mat3b& pixels, unsigned primaries, unsigned transfer);

}  // namespace notebar
