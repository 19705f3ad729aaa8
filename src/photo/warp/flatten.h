#pragma once

#include "photo/warp/mesh.h"
#include "photo/warp/resample.h"

namespace notebar {

// The pixels of a cell's shorter side in the flat picture: the scale that the magnet network was trained at.
constexpr float flat_cell_size = 24;

struct Flattened {
    cv::Mat3b image;
    Homography to_photo;
};

// The true width over height of a rectangle that a picture of this size shows as `outline`.
float true_aspect(const Quad& outline, cv::Size picture);

// The grid as seen from straight ahead, in its true proportions so that shapes keep theirs, with `margin`
// cells beyond its sides and beyond its top and bottom.
Flattened flatten(const cv::Mat3b& photo, const Mesh& mesh, cv::Size2f margin, bool has_square_cells);

}  // namespace notebar
