#pragma once

#include "paint/board.h"

namespace notebar::train {

// One square picture of a painted board, and the maps that go with it.
class View {
public:
    // `to_pixels` maps the board's plane, in cells, to the picture, in which pixel 0 spans 0 to 1.
    View(const paint::PaintedBoard& board, const Homography& to_pixels, int side);

    cv::Point2f pixel(cv::Point2f place) const { return to_pixels_(place); }
    // Taken by a camera with `detail` times the picture's resolution.
    cv::Mat3b photographed(paint::Dice& dice, float detail) const;

    // Masks have the picture's size, and run from 0 to 255.
    cv::Mat1b blank() const { return cv::Mat1b::zeros(side_, side_); }
    cv::Mat1b mask_from(const cv::Mat1b& on_canvas, int grown_by) const;
    void fill(cv::Mat1b& mask, const paint::Path& outline) const;
    void stroke(cv::Mat1b& mask, const paint::Path& path, float pixels) const;
    void glow(cv::Mat1b& mask, cv::Point2f place, float deviation) const;

private:
    Homography to_canvas() const;
    std::vector<cv::Point> in_sixteenths(const paint::Path& path) const;

    const paint::PaintedBoard& board_;
    Homography to_pixels_;
    int side_;
};

// Puts `middle` in the middle of the picture, through `linear` and a perspective that shrinks by `recession` a pixel.
Homography aimed_at(cv::Point2f middle, const cv::Matx22f& linear, cv::Point2f recession, int side);

cv::Mat1b target_map(const cv::Mat1b& mask);

}  // namespace notebar::train
