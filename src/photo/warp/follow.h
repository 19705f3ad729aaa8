#pragma once

#include <optional>

#include "photo/warp/ruling.h"

namespace notebar {

// Where the lines of the last frame are in this one; nothing when they have to be searched for again.
std::optional<Ruling> follow_ruling(const cv::Mat3b& frame, const Ruling& previous, const GridSettings& settings);

}  // namespace notebar
