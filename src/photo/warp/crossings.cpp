#include "photo/warp/crossings.h"

#include <algorithm>
#include <numbers>
#include <opencv2/core/hal/intrin.hpp>
#include <optional>

namespace notebar {
namespace {

// In pixels. Finds lines up to about 4 thick in cells from about 8 across; the pyramid's levels cover the rest.
constexpr int ring_radius = 4;
constexpr int ring_axes = 8;
// Over twice the crossings of the largest grid in common use; graph paper has more, and linking is quadratic.
constexpr std::size_t most_crossings = 1800;

// For each pixel, how much lighter the four corners are than the four arms, for the best pair of axes.
cv::Mat1b crossing_depths(const cv::Mat1b& pixels) {
    using Bytes = cv::v_uint8x16;
    std::array<int, ring_axes> outer{};
    std::array<int, ring_axes> inner{};
    for (int axis = 0; axis < ring_axes; ++axis) {
        const double angle = std::numbers::pi * axis / ring_axes;
        const auto offset = [&](double radius) {
            return cvRound(radius * std::sin(angle)) * static_cast<int>(pixels.step[0]) +
                   cvRound(radius * std::cos(angle));
        };
        outer[axis] = offset(ring_radius);
        inner[axis] = offset(ring_radius / 2.0);
    }
    cv::Mat1b depths = cv::Mat1b::zeros(pixels.size());
    const int last = pixels.cols - ring_radius - Bytes::nlanes;
    for (int y = ring_radius; last >= ring_radius && y < pixels.rows - ring_radius; ++y) {
        for (int block = ring_radius; block < last + Bytes::nlanes; block += Bytes::nlanes) {
            const int x = std::min(block, last);
            const uchar* centre = pixels[y] + x;
            std::array<Bytes, ring_axes> arms;
            std::array<Bytes, ring_axes> corners;
            for (int axis = 0; axis < ring_axes; ++axis) {
                const Bytes ahead = cv::v_load(centre + outer[axis]);
                const Bytes behind = cv::v_load(centre - outer[axis]);
                corners[axis] = cv::v_min(ahead, behind);
                arms[axis] = cv::v_max(cv::v_max(ahead, behind),
                                       cv::v_max(cv::v_load(centre + inner[axis]), cv::v_load(centre - inner[axis])));
            }
            Bytes best = cv::v_setzero_u8();
            for (int axis = 0; axis < ring_axes; ++axis) {
                const auto arm = [&](int turn) { return arms[(axis + turn) % ring_axes]; };
                const auto corner = [&](int turn) { return corners[(axis + turn) % ring_axes]; };
                const Bytes square = cv::v_min(corner(2), corner(6)) - cv::v_max(arm(0), arm(4));
                const Bytes slanted = cv::v_min(cv::v_max(corner(1), corner(2)), cv::v_max(corner(5), corner(6))) -
                                      cv::v_max(arm(0), arm(3));
                best = cv::v_max(best, cv::v_max(square, slanted));
            }
            cv::v_store(depths[y] + x, best);
        }
    }
    return depths;
}

// The centre of the peak at (x, y), unless a neighbour is deeper or an equal one comes earlier.
std::optional<cv::Point2f> peak_at(const cv::Mat1b& depths, int x, int y) {
    constexpr int reach = 3;
    const int depth = depths(y, x);
    cv::Point2f sum;
    float weights = 0;
    for (int dy = -reach; dy <= reach; ++dy) {
        for (int dx = -reach; dx <= reach; ++dx) {
            const int other = depths(y + dy, x + dx);
            if (other > depth || (other == depth && (dy < 0 || (dy == 0 && dx < 0)))) return std::nullopt;
            const auto weight = static_cast<float>(std::max(0, 3 * other - depth));
            sum += point_at(x + dx, y + dy) * weight;
            weights += weight;
        }
    }
    return sum / weights;
}

std::array<cv::Point2f, 2> darkest_axes(const Tones& tones, cv::Point2f centre) {
    constexpr int angles = 16;
    const auto direction = [](float angle) {
        const float radians = angle * std::numbers::pi_v<float> / angles;
        return cv::Point2f(std::cos(radians), std::sin(radians));
    };
    std::array<float, angles> sums{};
    for (int angle = 0; angle < angles; ++angle) {
        const cv::Point2f along = direction(static_cast<float>(angle));
        for (const float radius : {-5.F, -3.5F, 3.5F, 5.F}) sums[angle] += tones.at(centre + along * radius);
    }
    const auto sum = [&](int angle) { return sums[(angle + angles) % angles]; };
    const auto refined = [&](int angle) {
        const float bend = sum(angle - 1) - 2 * sum(angle) + sum(angle + 1);
        const float shift = bend > 0 ? std::clamp((sum(angle - 1) - sum(angle + 1)) / (2 * bend), -0.5F, 0.5F) : 0;
        return direction(static_cast<float>(angle) + shift);
    };
    const int first = static_cast<int>(std::ranges::min_element(sums) - sums.begin());
    constexpr int least_apart = angles / 4 + 1;
    int second = first + least_apart;
    for (int angle = second; angle <= first + angles - least_apart; ++angle) {
        if (sum(angle) < sum(second)) second = angle;
    }
    return {refined(first), refined(second)};
}

}  // namespace

std::vector<Crossing> find_crossings(const Tones& tones) {
    const cv::Mat1b depths = crossing_depths(tones.pixels);
    std::vector<cv::Point> deep;
    cv::findNonZero(depths > faintest_line, deep);
    std::vector<Crossing> crossings;
    for (const cv::Point& pixel : deep) {
        if (const auto peak = peak_at(depths, pixel.x, pixel.y))
            crossings.push_back({*peak, {}, static_cast<float>(depths(pixel))});
    }
    std::ranges::stable_sort(crossings, std::greater(), &Crossing::depth);
    crossings.resize(std::min(crossings.size(), most_crossings));
    for (Crossing& crossing : crossings) crossing.axes = darkest_axes(tones, crossing.position);
    return crossings;
}

}  // namespace notebar
