#pragma once

#include <opencv2/core/mat.hpp>

namespace notebar {

// An upright picture, decoded no larger than the reader needs.
struct Photo {
    cv::Mat3b pixels;    // blue, green, red
    cv::Size full_size;  // of the upright picture in the file; --corners and a score's corners count in these pixels
};

}  // namespace notebar
