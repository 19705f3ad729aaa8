#include "photo/warp/flatten.h"

#include <algorithm>
#include <opencv2/core.hpp>

namespace notebar {
namespace {

// Beyond the photo its edge is drawn out, which makes a streak of a stone that the edge cuts. Mirrored, it is whole.
cv::Mat3b resample_mirrored(const cv::Mat3b& photo, const Mesh& mesh, const Homography& to_photo, cv::Size size) {
    constexpr float stone_radius = 0.5F;  // cells
    const int reach = cvRound(stone_radius * mesh.cell_size());
    const cv::Rect2f inside(point_at(reach, reach), point_at(photo.cols - reach, photo.rows - reach));
    if (std::ranges::all_of(mesh.outline(), [&](cv::Point2f corner) { return inside.contains(corner); }))
        return resample(photo, to_photo, size);
    cv::Mat3b wider;
    cv::copyMakeBorder(photo, wider, reach, reach, reach, reach, cv::BORDER_REFLECT | cv::BORDER_ISOLATED);
    return resample(wider, Homography::scaling(1, point_at(reach, reach)) * to_photo, size);
}

}  // namespace

float true_aspect(const Quad& outline, cv::Size picture) {
    // A phone's main camera, in long sides of the picture. Other focal lengths are believed as far as they make the
    // grid's corners right angles.
    constexpr double usual_focal_length = 0.8;
    constexpr double focal_spread = 0.4;   // natural logarithm
    constexpr double angle_spread = 0.04;  // radians
    const cv::Point2d centre(picture.width / 2.0, picture.height / 2.0);
    const cv::Matx33d view =
        (Homography::scaling(1, -centre) * Homography::between(rectangle_quad({0, 0, 1, 1}), outline)).matrix();
    double least_cost = std::numeric_limits<double>::max();
    double aspect = 1;
    for (int step = -10; step <= 20; ++step) {
        const double zoom = step * 0.06;
        const double focal = usual_focal_length * std::exp(zoom) * std::max(picture.width, picture.height);
        const cv::Vec3d right(view(0, 0), view(1, 0), view(2, 0) * focal);
        const cv::Vec3d down(view(0, 1), view(1, 1), view(2, 1) * focal);
        const double cost =
            std::hypot(cv::normalize(right).dot(cv::normalize(down)) / angle_spread, zoom / focal_spread);
        if (cost < least_cost) {
            least_cost = cost;
            aspect = cv::norm(right) / cv::norm(down);
        }
    }
    return static_cast<float>(aspect);
}

Flattened flatten(const cv::Mat3b& photo, const Mesh& mesh, cv::Size2f margin, bool has_square_cells) {
    // Cells that are longer than this are squeezed, which bounds the picture's size.
    constexpr float max_cell_aspect = 5;
    const cv::Size2f cells = mesh.cells();
    const float cell_aspect = has_square_cells
                                  ? 1
                                  : std::clamp(true_aspect(mesh.outline(), photo.size()) * cells.height / cells.width,
                                               1 / max_cell_aspect, max_cell_aspect);
    const cv::Size2f grid =
        cv::Size2f(cells.width * std::max(cell_aspect, 1.F), cells.height * std::max(1 / cell_aspect, 1.F)) *
        flat_cell_size;
    const cv::Point2f border = margin * flat_cell_size;
    const cv::Size2f size = grid + margin * (2 * flat_cell_size);
    const Homography to_photo = Homography::between(rectangle_quad({border, grid}), mesh.outline());
    return {resample_mirrored(photo, mesh, to_photo, {cvCeil(size.width), cvCeil(size.height)}), to_photo};
}

}  // namespace notebar
