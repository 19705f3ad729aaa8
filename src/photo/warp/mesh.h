#pragma once

#include "photo/warp/geometry.h"

namespace notebar {

// The crossings of a grid, each where it was drawn: freehand lines and curled paper fit no single homography.
// It is kept as level lines of equally many nodes; work on upright lines is done on the turned mesh.
class Mesh {
public:
    Mesh() = default;
    explicit Mesh(std::vector<Polyline> lines) : lines_(std::move(lines)) {}
    // `cells` equal cells that fill `outline` in perspective.
    static Mesh even(const Quad& outline, cv::Size cells);

    int width() const { return static_cast<int>(lines_.front().size()); }
    int height() const { return static_cast<int>(lines_.size()); }
    cv::Size cells() const { return {width() - 1, height() - 1}; }
    cv::Point2f at(int x, int y) const { return lines_[y][x]; }
    const Polyline& line(int y) const { return lines_[y]; }
    const std::vector<Polyline>& lines() const { return lines_; }
    // `beyond` cells further out all round.
    Quad outline(float beyond = 0) const;
    // The median of the cells' shorter extents.
    float cell_size() const;

    // The same nodes, with the right side as the bottom one.
    Mesh turned() const;
    // With the upright lines as the level ones, in their order.
    Mesh transposed() const;
    // Turned so that its level lines run to the right as nearly as they can.
    Mesh upright() const;
    Mesh mapped(const Homography& map) const;
    // The lines that bound the given cells.
    Mesh cropped(const cv::Rect& cells) const;

    // Between fractional node indices and positions; both carry on beyond the border. `locate` needs an upright mesh.
    cv::Point2f position(cv::Point2f index) const;
    cv::Point2f locate(cv::Point2f point) const;

private:
    std::vector<Polyline> lines_;
};

}  // namespace notebar
