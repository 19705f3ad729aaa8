#pragma once

#include <opencv2/core/mat.hpp>

#include "photo/warp/mesh.h"

// The grid network works on a few pixels a cell and completes what it expects. The photo's own ink tells exactly where
// a line runs, and whether it was drawn at all.
namespace notebar {

// A line with less may be grain or a shadow.
constexpr float plain_contrast = 0.12F;

// Each node moved onto the lines next to it, where they show plainly.
Mesh drawn_onto_ink(const cv::Mat3b& photo, const Mesh& mesh);
Mesh with_level_lines_on_ink(const cv::Mat3b& photo, const Mesh& mesh);

struct Ridge {
    float contrast = 0;
    float offset = 0;  // in cells
};

// A line, darker or lighter than both its sides, that runs near `places`. `across` is one cell long.
Ridge ridge_through(const cv::Mat3b& photo, const Polyline& places, cv::Point2f across);

// For each level line, its contrast with the board where it shows best, from 0 to 1; over columns `first` to `last`.
std::vector<float> line_contrasts(const cv::Mat3b& photo, const Mesh& mesh, int first, int last);

// For each row, the contrast of a line that runs along inside most of it.
std::vector<float> contrasts_within_rows(const cv::Mat3b& photo, const Mesh& mesh);
// Whether most cells have further lines inside them, both ways.
bool has_finer_lines(const cv::Mat3b& photo, const Mesh& mesh);

// Whether most upright lines run on below the mesh as far as the picture's edge. `rooms` is that distance for each, in
// cells.
bool runs_on_to_edge(const cv::Mat3b& photo, const Mesh& mesh, const std::vector<float>& rooms);

// How far the cells on the two sides of a level line differ in brightness, as chequers do; from 0 to 1.
float step_across(const cv::Mat3b& photo, const Mesh& mesh, int line, int first, int last);

}  // namespace notebar
