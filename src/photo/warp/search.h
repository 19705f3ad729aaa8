#pragma once

#include <functional>

#include "photo/warp/ruling.h"

namespace notebar {

// Every grid and staff that suits the layout, looked for from the coarsest scale down until `enough` says so.
std::vector<Ruling> gather_rulings(const cv::Mat3b& photo, std::optional<Layout> layout,
                                   const std::function<bool(const std::vector<Ruling>&)>& enough);

// Weightiest first, without backdrops and those that are a worse reading of the same lines.
std::vector<Ruling> distinct(std::vector<Ruling> rulings);

// The distinct grids or staves in the photo, the weightiest first, without a pattern that lies behind one.
// Throws Failure when there is none.
std::vector<Ruling> search_rulings(const cv::Mat3b& photo, std::optional<Layout> layout);

}  // namespace notebar
