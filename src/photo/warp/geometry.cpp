#include "photo/warp/geometry.h"

#include <algorithm>
#include <numeric>
#include <opencv2/imgproc.hpp>

namespace notebar {

float area_of(const Quad& quad) {
    return static_cast<float>(std::abs((quad[2] - quad[0]).cross(quad[3] - quad[1])) / 2);
}

bool is_convex(const Quad& quad) {
    for (std::size_t i = 0; i < 4; ++i) {
        if (!((quad[(i + 1) % 4] - quad[i]).cross(quad[(i + 3) % 4] - quad[i]) > 1)) return false;
    }
    return true;
}

bool contains(const Quad& quad, cv::Point2f point) {
    int on_the_right = 0;
    for (std::size_t i = 0; i < 4; ++i)
        on_the_right += (quad[(i + 1) % 4] - quad[i]).cross(point - quad[i]) > 0 ? 1 : 0;
    return on_the_right % 4 == 0;
}

float quantile(std::vector<float> values, float share) {
    if (values.empty()) return 0;
    const auto nth = values.begin() + cvRound(share * static_cast<float>(values.size() - 1));
    std::ranges::nth_element(values, nth);
    return *nth;
}

Homography Homography::between(const Quad& from, const Quad& to) {
    return Homography(cv::getPerspectiveTransform(from.data(), to.data()));
}

Homography Homography::scaling(double factor, cv::Point2d shift) {
    return Homography({factor, 0, shift.x, 0, factor, shift.y, 0, 0, 1});
}

Homography Homography::fitted(const Polyline& from, const Polyline& to) {
    const auto mean = [](const Polyline& points) {
        return cv::Point2d(std::accumulate(points.begin(), points.end(), cv::Point2f())) /
               static_cast<double>(points.size());
    };
    const cv::Point2d from_mean = mean(from);
    const cv::Point2d to_mean = mean(to);
    double from_spread = 1e-9;
    double to_spread = 1e-9;
    for (std::size_t i = 0; i < from.size(); ++i) {
        from_spread += cv::norm(cv::Point2d(from[i]) - from_mean);
        to_spread += cv::norm(cv::Point2d(to[i]) - to_mean);
    }
    const double cell = to_spread / from_spread;

    using Row = cv::Vec<double, 8>;
    cv::Matx<double, 8, 8> normal = cv::Matx<double, 8, 8>::eye() * 1e-9;
    Row right;
    for (std::size_t i = 0; i < from.size(); ++i) {
        const cv::Point2d p = cv::Point2d(from[i]) - from_mean;
        const cv::Point2d q = (cv::Point2d(to[i]) - to_mean) / cell;
        const Row for_x(p.x, p.y, 1, 0, 0, 0, -p.x * q.x, -p.y * q.x);
        const Row for_y(0, 0, 0, p.x, p.y, 1, -p.x * q.y, -p.y * q.y);
        normal += for_x * for_x.t() + for_y * for_y.t();
        right += for_x * q.x + for_y * q.y;
    }
    // (A crossing's error, 0.1 cell, over the usual change of scale from one cell to the next, 0.03) squared.
    constexpr double perspective_stiffness = 10;
    normal(6, 6) += perspective_stiffness;
    normal(7, 7) += perspective_stiffness;
    const Row h = normal.solve(right, cv::DECOMP_LU);
    return scaling(cell, to_mean) * Homography({h[0], h[1], h[2], h[3], h[4], h[5], h[6], h[7], 1}) *
           scaling(1, -from_mean);
}

Homography enlargement(int from_width, int to_width) {
    const double factor = static_cast<double>(to_width) / from_width;
    return Homography::scaling(factor, cv::Point2d(1, 1) * ((factor - 1) / 2));
}

}  // namespace notebar
