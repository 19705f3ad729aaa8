#pragma once

#include <opencv2/core/mat.hpp>

namespace notebar {

// Blue, green and red as logarithms against the picture's usual brightness, so that exposure does not matter; then fine
// detail, with faint lines raised to nearly the strength of bold ones. The painter stores these values for training.
using NetworkInput = cv::Mat_<cv::Vec<signed char, 4>>;

// Where `shown` is given and 0, the picture has ended, and the input is 0 as it is beyond its own border.
NetworkInput network_input(const cv::Mat3b& picture, const cv::Mat1b& shown = {});

}  // namespace notebar
