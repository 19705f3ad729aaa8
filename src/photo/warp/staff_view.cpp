#include "photo/warp/staff_view.h"

#include <algorithm>

#include "photo/warp/grid_scale.h"

namespace notebar {
namespace {

constexpr float staff_margin = 3;  // spaces

cv::Point2f view_pixel(cv::Point2f place) {
    return (place + cv::Point2f(staff_margin, staff_margin)) * straight_space;
}

}  // namespace

StaffView::StaffView(const cv::Mat3b& photo, const Quad& outline, int length)
    : maps_(GridMaps::of_part(photo, outline, cv::Size(length, staff_spaces), straight_space, staff_margin, false)) {}

cv::Point2f StaffView::in_photo(cv::Point2f place) const {
    return maps_.to_photo()(view_pixel(place));
}

bool StaffView::shows(cv::Point2f place) const {
    return maps_.shows(view_pixel(place));
}

float StaffView::inside(cv::Point2f place) const {
    return shows(place) ? probability(maps_.at(GridMaps::Kind::staff, view_pixel(place))) : 0;
}

std::vector<StaffSection> StaffView::sections_along(const Mesh& even) const {
    // The lines fade out at their very ends.
    constexpr float faded = 0.7F;
    const auto last = static_cast<float>(even.cells().width);
    std::vector<StaffCut> cuts(even.width());
    for (int node = 0; node < even.width(); ++node) {
        const float x = even.position({std::clamp(static_cast<float>(node), faded, last - faded), 2}).x;
        for (int step = 0; step < StaffCut::steps; ++step) {
            const cv::Point2f place(x, StaffCut::depth_of(step));
            cuts[node].on_line.push_back(probability(maps_.at(GridMaps::Kind::staff_line, view_pixel(place))));
            cuts[node].within.push_back(inside(place));
        }
    }
    return trace_staff(cuts);
}

}  // namespace notebar
