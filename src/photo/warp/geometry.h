#pragma once

#include <algorithm>
#include <array>
#include <opencv2/core.hpp>
#include <vector>

namespace notebar {

using Polyline = std::vector<cv::Point2f>;
// Clockwise from the top left.
using Quad = std::array<cv::Point2f, 4>;

inline float length(cv::Point2f vector) {
    return std::sqrt(vector.dot(vector));
}

inline cv::Point2f unit(cv::Point2f vector) {
    return vector / std::max(length(vector), 1e-6F);
}

// A quarter turn clockwise, as the picture shows it.
inline cv::Point2f perpendicular(cv::Point2f vector) {
    return {-vector.y, vector.x};
}

inline cv::Point2f point_at(int x, int y) {
    return {static_cast<float>(x), static_cast<float>(y)};
}

inline Quad rectangle_quad(const cv::Rect2f& area) {
    return {area.tl(), cv::Point2f(area.br().x, area.y), area.br(), cv::Point2f(area.x, area.br().y)};
}

// The nearest one, for a point beyond the border.
inline cv::Vec3b pixel_at(const cv::Mat3b& picture, cv::Point point) {
    return picture(std::clamp(point.y, 0, picture.rows - 1), std::clamp(point.x, 0, picture.cols - 1));
}

float area_of(const Quad& quad);
// Whether it goes round clockwise, with no corner turned in.
bool is_convex(const Quad& quad);
bool contains(const Quad& quad, cv::Point2f point);

// The value below which `share` of the values lie; 0 when there are none.
float quantile(std::vector<float> values, float share);

// How a camera sees a plane.
class Homography {
public:
    Homography() = default;
    explicit Homography(const cv::Matx33d& matrix) : matrix_(matrix) {}

    static Homography between(const Quad& from, const Quad& to);
    // Least squares, with `from` in cells. Few points give a nearly affine map.
    static Homography fitted(const Polyline& from, const Polyline& to);
    static Homography scaling(double factor, cv::Point2d shift = {});

    cv::Point2f operator()(cv::Point2f point) const {
        const cv::Vec3d mapped = matrix_ * cv::Vec3d(point.x, point.y, 1);
        return {static_cast<float>(mapped[0] / mapped[2]), static_cast<float>(mapped[1] / mapped[2])};
    }
    Homography operator*(const Homography& first) const { return Homography(matrix_ * first.matrix_); }
    Homography inverse() const { return Homography(matrix_.inv()); }
    const cv::Matx33d& matrix() const { return matrix_; }

private:
    cv::Matx33d matrix_ = cv::Matx33d::eye();
};

// From a picture to the same one at another width.
Homography enlargement(int from_width, int to_width);

}  // namespace notebar
