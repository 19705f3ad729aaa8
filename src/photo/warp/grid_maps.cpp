#include "photo/warp/grid_maps.h"

#include <opencv2/imgproc.hpp>

#include "photo/warp/flatten.h"

namespace notebar {
namespace {

// In the order of GridMaps::Kind.
constexpr std::array map_names{"crossing", "centre", "field", "crossed", "gap", "staff", "staff_line", "writing"};

const Network& grid_network() {
    static const Network network(
#include "grid.weights.inc"
    );
    return network;
}

bool is_within(cv::Size picture, cv::Point2f point) {
    return cv::Rect2f({-0.5F, -0.5F}, cv::Size2f(picture)).contains(point);
}

}  // namespace

GridMaps::GridMaps(const NetworkInput& input, const Homography& to_photo, cv::Size photo, bool look_twice)
    : output_(grid_network().run(input)), to_photo_(to_photo), size_(input.size()), photo_(photo) {
    for (const char* name : map_names) maps_.push_back(output_[name].front());
    if (!look_twice) return;
    NetworkInput turned;
    cv::flip(input, turned, -1);
    const NetworkOutput second = grid_network().run(turned);
    for (std::size_t i = 0; i < maps_.size(); ++i) {
        cv::Mat1f back;
        cv::flip(second[map_names.at(i)].front(), back, -1);
        maps_[i] = (maps_[i] + back) / 2;
    }
}

GridMaps GridMaps::of_whole(const cv::Mat3b& photo, int long_side) {
    const double shrink = static_cast<double>(std::max(photo.cols, photo.rows)) / long_side;
    const cv::Size size(std::max(1, cvRound(photo.cols / shrink)), std::max(1, cvRound(photo.rows / shrink)));
    const Homography to_photo = Homography::scaling(shrink, cv::Point2d(1, 1) * (shrink / 2 - 0.5));
    return {network_input(resample(photo, to_photo, size)), to_photo, photo.size(), false};
}

GridMaps GridMaps::of_part(const cv::Mat3b& photo, const Quad& outline, cv::Size2f cells, float cell, float margin,
                           bool look_twice) {
    // Whole pixels of the network's last layer, so that the two looks line up.
    const auto side = [&](float count) { return 4 * cvCeil((count + 2 * margin) * cell / 4); };
    const cv::Size size(side(cells.width), side(cells.height));
    const Homography to_photo =
        Homography::between(rectangle_quad({cv::Point2f(margin, margin) * cell, cells * cell}), outline);
    cv::Mat1b shown;
    if (!std::ranges::all_of(rectangle_quad({{}, cv::Size2f(size)}),
                             [&](cv::Point2f corner) { return is_within(photo.size(), to_photo(corner)); })) {
        shown.create(size);
        for (int y = 0; y < size.height; ++y) {
            for (int x = 0; x < size.width; ++x)
                shown(y, x) = is_within(photo.size(), to_photo(point_at(x, y))) ? 1 : 0;
        }
    }
    return {network_input(resample(photo, to_photo, size), shown), to_photo, photo.size(), look_twice};
}

bool GridMaps::shows(cv::Point2f point) const {
    return is_within(size_, point) && is_within(photo_, to_photo_(point));
}

}  // namespace notebar
