#pragma once

#include "photo/warp/grid_maps.h"
#include "photo/warp/mesh.h"
#include "photo/warp/staff_trace.h"

namespace notebar {

// What the grid network sees of a straightened staff, in spaces from the top left corner of the outline.
class StaffView {
public:
    StaffView(const cv::Mat3b& photo, const Quad& outline, int length);

    cv::Point2f in_photo(cv::Point2f place) const;
    bool shows(cv::Point2f place) const;
    // The probability that the place lies between the outer lines.
    float inside(cv::Point2f place) const;
    // At the nodes of a mesh with a column for each space.
    std::vector<StaffSection> sections_along(const Mesh& even) const;

private:
    GridMaps maps_;
};

}  // namespace notebar
