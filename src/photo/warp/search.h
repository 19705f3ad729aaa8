#pragma once

#include <functional>

#include "photo/warp/ruling.h"

namespace notebar {

// Every grid and staff that suits the layout, looked for from the coarsest scale down until `enough` says so.
std::vector<Ruling> gather_rulings(const cv::Mat3b& photo, std::optional<Layout> layout,
                                   const std::function<bool(const std::vector<Ruling>&)>& enough);

// The grids or staves that the photo is of, the weightiest first; those behind them and beside them are left out.
// Throws Failure when there is none, or when it runs out of the picture.
std::vector<Ruling> find_rulings(const cv::Mat3b& photo, std::optional<Layout> layout);

}  // namespace notebar
