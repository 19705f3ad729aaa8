#pragma once

#include <opencv2/core/mat.hpp>

namespace notebar {

// The usual colour of a flattened board; never zero.
cv::Vec3f board_color(const cv::Mat3b& flat);

// Whether the spot has the board's own colour all over, so that no pen has been there.
bool is_bare(const cv::Mat3b& flat, const cv::Vec3f& board, cv::Point2f centre, float diameter);

}  // namespace notebar
