#pragma once

#include "photo/warp/grid_fit.h"
#include "score/doubt.h"

namespace notebar {

// The lines of a grid or a staff as they lie in the photo, and how far they are to be believed.
struct Ruling {
    Mesh mesh;  // upright, and without a header; a staff's is a space wide each way
    bool is_staff = false;
    cv::Rect crossed;              // the cells that have a line on every side
    float support = 1;             // from 0 to 1: how clearly the network marks its lines
    std::optional<Side> cut_side;  // where it runs out of the picture, if it does
    WritingMap writing;
    std::vector<Doubt> doubts;
    std::optional<GridFit> fit;  // with the cells around it; none for a staff, or where no lines were used

    bool sure() const { return !cut_side && doubts.empty(); }
    bool sure_but_for_size() const { return std::ranges::all_of(doubts, is_about_size); }
};

// Many clear cells weigh more than few or faint ones, and large ones more than small.
float weight_of(const Ruling& ruling);

// Judges the cells that `fit` has chosen.
Ruling ruling_of(const GridFit& fit, const cv::Mat3b& photo);

// The same grid without the cells of an open border.
Ruling on_its_crossings(const Ruling& ruling, const cv::Mat3b& photo);

// Adds the doubts that any grid or staff may earn by its place in the picture.
void judge_placement(Ruling& ruling, cv::Size picture);

// The side of the picture that is nearest to a point, or that it lies beyond.
Side nearest_side(cv::Size picture, cv::Point2f point);

}  // namespace notebar
