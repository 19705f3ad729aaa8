#pragma once

#include <opencv2/core/mat.hpp>
#include <optional>

// How far a grid reaches. Each cell of a lattice has log odds of belonging to it, to which lines and magnets both
// contribute, and a size scores the sum over its cells.
namespace notebar {

// The row or column along a side of `cells`, counted as in Side: at 0 their own outermost one, at 1 the first beyond
// them.
cv::Rect strip_along(const cv::Rect& cells, int side, int out);

// Marks a cell that the picture does not show. Such cells are left out of a mean, unless there are no others.
constexpr float unseen_odds = -0.01F;
float mean_odds(const cv::Mat1f& odds, const cv::Rect& cells);

// Moves the sides of `start` in and out for as long as the score rises. A row that counts against stops it, so that
// two grids in step stay two.
cv::Rect best_extent(const cv::Mat1f& odds, cv::Rect start);

// For each cell of that side, by how much the score falls if it is moved by one row, whichever way costs less.
float margin_at(const cv::Mat1f& odds, const cv::Rect& cells, int side);

// The best rectangle of this size that differs from `cells` by at most a row on each side.
std::optional<cv::Rect> extent_of_size(const cv::Mat1f& odds, const cv::Rect& cells, cv::Size size);

}  // namespace notebar
