#include "photo/detect/surface.h"

#include <algorithm>
#include <numbers>

#include "photo/warp/flatten.h"

namespace notebar {
namespace {

// In shares of the board's colour, in the channel that differs most.
constexpr float like_board = 0.14F;
constexpr float unlike_board = 0.3F;
constexpr int rays = 16;
// A ray ends this many diameters from the centre, and at the second in pixels, short of the cell's own lines.
constexpr float ray_reach = 0.7F;
constexpr float longest_ray = 0.42F * flat_cell_size;

}  // namespace

cv::Vec3f board_color(const cv::Mat3b& flat) {
    std::array<std::vector<float>, 3> channels;
    for (int y = 0; y < flat.rows; y += 3) {
        for (int x = 0; x < flat.cols; x += 3) {
            for (int c = 0; c < 3; ++c) channels.at(c).push_back(flat(y, x)[c]);
        }
    }
    return cv::Vec3f(quantile(channels[0], 0.5F), quantile(channels[1], 0.5F), quantile(channels[2], 0.5F)) +
           cv::Vec3f::all(1);
}

bool is_bare(const cv::Mat3b& flat, const cv::Vec3f& board, cv::Point2f centre, float diameter) {
    const auto change_at = [&](int ray, float distance) {
        const float angle = 2 * std::numbers::pi_v<float> * static_cast<float>(ray) / rays;
        const cv::Vec3b pixel = pixel_at(flat, centre + cv::Point2f(std::cos(angle), std::sin(angle)) * distance);
        return static_cast<float>(cv::norm(
            cv::Vec3f(pixel[0] / board[0] - 1, pixel[1] / board[1] - 1, pixel[2] / board[2] - 1), cv::NORM_INF));
    };
    for (int ray = 0; ray < rays; ++ray) {
        for (const float share : {0.1F, 0.2F, 0.3F}) {
            if (change_at(ray, share * diameter) >= like_board) return false;
        }
        for (int distance = 1; distance <= cvRound(std::min(ray_reach * diameter, longest_ray)); ++distance) {
            if (change_at(ray, static_cast<float>(distance)) > unlike_board) return false;
        }
    }
    return true;
}

}  // namespace notebar
