#pragma once

#include <opencv2/core/types.hpp>
#include <span>
#include <vector>

namespace notebar {

// A small label for a ring.
struct Tag {
    cv::Point centre;  // of the ring
    int radius = 0;
    cv::Size size;
    bool hangs_below = false;  // if it can; otherwise it sits on top
};

// Where each goes, as near to its ring as it can be without covering another.
std::vector<cv::Rect> place_tags(std::span<const Tag> tags, cv::Size picture);

}  // namespace notebar
