#pragma once

#include <array>
#include <optional>

#include "photo/labels/letters.h"
#include "photo/network/network.h"

namespace notebar {

// Natural logarithms of how well each pose suits some writing.
using PoseOdds = std::array<float, pose_count>;

// What the label network makes of a window that is as high as label_window. Places are in the window's pixels.
class WindowReading {
public:
    explicit WindowReading(const cv::Mat3b& window);

    // The box of each piece of writing, from right to left.
    std::vector<cv::Rect2f> writing() const;
    PoseOdds poses(const cv::Rect2f& box) const;
    // One of a Spelling's looks.
    cv::Mat1f letters(float left, float right) const;

private:
    NetworkOutput output_;
    cv::Mat1f ink_;
};

}  // namespace notebar
