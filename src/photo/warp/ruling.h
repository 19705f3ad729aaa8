#pragma once

#include <string>

#include "photo/warp/grid_fit.h"
#include "score/grid_settings.h"

namespace notebar {

// The lines of a grid or a staff as they lie in the photo, and how far they are to be believed.
struct Ruling {
    Mesh mesh;  // upright, and without a header; a staff's is a space wide each way
    bool is_staff = false;
    cv::Rect crossed;      // the cells that have a line on every side
    float support = 1;     // from 0 to 1: how clearly the network marks its lines
    std::string cut_side;  // where it runs out of the picture, if it does
    WritingMap writing;
    std::vector<std::string> doubts;
    std::vector<std::string> size_doubts;  // those that a size given by the user settles
    std::optional<GridFit> fit;            // with the cells around it; none for a staff, or where no lines were used

    bool sure() const { return cut_side.empty() && doubts.empty() && size_doubts.empty(); }
};

// Many clear cells weigh more than few or faint ones, and large ones more than small.
float weight_of(const Ruling& ruling);

// Judges the cells that `fit` has chosen.
Ruling ruling_of(const GridFit& fit, const cv::Mat3b& photo, bool on_crossings);

// Adds the doubts that any grid or staff may earn by its place in the picture.
void judge_placement(Ruling& ruling, cv::Size picture);

// "left", "right", "top" or "bottom": the side of the picture that is nearest to a point, or that it lies beyond.
std::string nearest_side(cv::Size picture, cv::Point2f point);

}  // namespace notebar
