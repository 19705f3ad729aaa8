#pragma once

#include "paint/piece.h"

namespace notebar::paint {

// The outline of a piece, at a radius of about 1.
class Footprint {
public:
    Footprint(Dice& dice, const Piece& piece);

    // Negative inside; `outward` is the nearest edge's normal.
    float distance(cv::Point2f point, cv::Point2f& outward) const;
    // Nothing lies further from the middle, either way.
    cv::Point2f reach() const { return reach_; }
    // The depth of its thickest part.
    float girth() const { return girth_; }

private:
    void tabulate(const std::vector<Path>& strokes);

    Path corners_;
    cv::Mat3f table_;  // distance and normal, where the outline is made of strokes
    cv::Point2f reach_{1.3F, 1.3F};
    float girth_ = 1;
};

}  // namespace notebar::paint
