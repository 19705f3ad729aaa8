#pragma once

#include <opencv2/core/mat.hpp>

#include "support/files.h"

namespace notebar {

// Pixels are blue, green, red; quality is libjpeg's, 1 to 100.
Bytes encode_jpeg(const cv::Mat3b& pixels, int quality = 85);
Bytes encode_png(const cv::Mat3b& pixels);

// Puts a short text near the start of what those two return.
Bytes with_comment(Bytes picture, std::string_view comment);

}  // namespace notebar
