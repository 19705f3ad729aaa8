#pragma once

#include <string>

#include "photo/warp/mesh.h"
#include "photo/warp/tones.h"

namespace notebar {

// In the order in which Mesh::turned brings them to the bottom.
constexpr std::array<const char*, 4> side_names{"bottom", "right", "top", "left"};

// The lines of a board as they lie in the photo.
struct Ruling {
    Mesh mesh;  // upright
    Polarity polarity = Polarity::dark_lines;
    Filter filter = Filter::gray;
    std::vector<std::string> doubts;
    std::vector<std::string> size_doubts;  // those that a size given by the user settles

    // The sides where some lines go on: one more row may hide there under its magnets.
    std::array<bool, 4> loose{};

    bool sure() const { return doubts.empty() && size_doubts.empty(); }
};

// "left", "right", "top" or "bottom": the side of the picture that is nearest to a point, or that it lies beyond.
std::string nearest_side(cv::Size picture, cv::Point2f point);

}  // namespace notebar
