#include "photo/warp/ruling.h"

#include <algorithm>

namespace notebar {

std::string nearest_side(cv::Size picture, cv::Point2f point) {
    const cv::Point2f far = point_at(picture.width, picture.height) - point;
    using Side = std::pair<float, const char*>;
    const std::array sides{Side{point.x, "left"}, Side{far.x, "right"}, Side{point.y, "top"}, Side{far.y, "bottom"}};
    return std::ranges::min_element(sides, {}, &Side::first)->second;
}

}  // namespace notebar
