#pragma once

#include <functional>

#include "photo/warp/ruling.h"

namespace notebar {

// Every grid and staff that suits the layout, looked for from the coarsest scale down until `enough` says so.
std::vector<Ruling> gather_rulings(const cv::Mat3b& photo, std::optional<Layout> layout,
                                   const std::function<bool(const std::vector<Ruling>&)>& enough);

// The distinct grids or staves in the photo, the weightiest first, without a pattern that lies behind one.
// Throws Failure when there is none.
std::vector<Ruling> search_rulings(const cv::Mat3b& photo, std::optional<Layout> layout);

}  // namespace notebar
