#include "photo/warp/staff_fit.h"

#include <algorithm>
#include <limits>
#include <opencv2/imgproc.hpp>

#include "photo/warp/flatten.h"
#include "photo/warp/grid_scale.h"
#include "photo/warp/ink.h"
#include "photo/warp/staff_ends.h"

namespace notebar {
namespace {

// Lengths are in spaces.
constexpr int shortest_staff = 4;
constexpr int longest_staff = 2 * max_grid_side;

int length_of(const Quad& outline, cv::Size picture) {
    return std::clamp(cvRound(true_aspect(outline, picture) * staff_spaces), 2, longest_staff);
}

Ruling traced_staff(const StaffView& view, const Quad& ends, const cv::Mat3b& photo) {
    const cv::Size picture = photo.size();
    Quad outline;
    std::ranges::transform(ends, outline.begin(), [&](cv::Point2f place) { return view.in_photo(place); });
    const int length = length_of(outline, picture);
    const Mesh even = Mesh::even(ends, {length, staff_spaces});
    std::vector<Polyline> lines = even.lines();
    Ruling ruling{.is_staff = true, .support = 0};
    const std::vector<StaffSection> sections = view.sections_along(even);
    for (int x = 0; x <= length; ++x) {
        const StaffSection& section = sections[x];
        for (int y = 0; y <= staff_spaces; ++y)
            lines[y][x] = view.in_photo({even.at(x, y).x, section.top + section.space * static_cast<float>(y)});
        ruling.support += section.support / static_cast<float>(length + 1);
    }
    ruling.mesh = with_level_lines_on_ink(photo, Mesh(std::move(lines)));
    ruling.cut_side = staff_cut_side(ruling.mesh, picture);
    judge_placement(ruling, picture);
    return ruling;
}

}  // namespace

std::vector<Quad> staff_outlines(const GridMaps& maps) {
    std::vector<std::vector<cv::Point>> contours;
    cv::findContours(maps.map(GridMaps::Kind::staff) > 0, contours, cv::RETR_EXTERNAL, cv::CHAIN_APPROX_NONE);
    std::ranges::stable_sort(contours, std::greater(), &std::vector<cv::Point>::size);
    std::vector<Quad> outlines;
    for (const std::vector<cv::Point>& contour : contours) {
        Polyline points;
        for (const cv::Point& place : contour) points.push_back(maps.point_of(place));
        cv::Vec4f axis;
        cv::fitLine(points, axis, cv::DIST_L2, 0, 0.01, 0.01);
        const cv::Point2f along = cv::Point2f(axis[0], axis[1]) * (axis[0] < 0 ? -1 : 1);
        const cv::Point2f middle(axis[2], axis[3]);
        for (cv::Point2f& point : points) point = {along.dot(point - middle), perpendicular(along).dot(point - middle)};
        const cv::Rect2f box = cv::boundingRect(points);
        if (box.height < staff_spaces * least_seen_cell / 2 || box.width < box.height) continue;
        // Each end has its own height, which perspective makes differ.
        Quad outline = rectangle_quad(box);
        for (cv::Point2f& corner : outline) {
            const bool top = corner.y == box.y;
            float y = 0;
            for (const cv::Point2f& point : points) {
                if (std::abs(point.x - corner.x) < box.width / 4) y = top ? std::min(y, point.y) : std::max(y, point.y);
            }
            corner = maps.to_photo()(middle + along * corner.x + perpendicular(along) * y);
        }
        outlines.push_back(outline);
    }
    return outlines;
}

std::optional<Ruling> fit_staff(const cv::Mat3b& photo, Quad guess, bool keep_ends) {
    constexpr int most_rounds = 6;
    constexpr float settled_shift = 0.5F;
    // Where the ends are unclear, the rounds may drift rather than settle; so the one that moved them least counts.
    std::optional<Ruling> steadiest;
    float least_shift = std::numeric_limits<float>::max();
    for (int round = 0; round < most_rounds && least_shift >= settled_shift && is_convex(guess); ++round) {
        const int length = length_of(guess, photo.size());
        if (length < shortest_staff && !keep_ends) break;
        const StaffView view(photo, guess, length);
        const Quad aimed = rectangle_quad({{}, cv::Size2f(cv::Size(length, staff_spaces))});
        const Quad ends = keep_ends ? aimed : staff_ends(view, photo, length);
        float shift = 0;
        for (std::size_t i = 0; i < ends.size(); ++i) {
            shift = std::max(shift, notebar::length(ends[i] - aimed[i]));
            guess[i] = view.in_photo(ends[i]);
        }
        if (!is_convex(guess) || view.inside((ends[0] + ends[2]) / 2) + view.inside((ends[0] * 3 + ends[2]) / 4) < 0.5F)
            break;
        if (shift >= least_shift) continue;
        least_shift = shift;
        steadiest = traced_staff(view, ends, photo);
    }
    if (steadiest && least_shift > 2 * settled_shift) steadiest->doubts.push_back({DoubtKind::staff_ends});
    return steadiest;
}

std::optional<Side> staff_cut_side(const Mesh& staff, cv::Size picture, float end_room) {
    // The rows above and below must show too.
    const auto right = static_cast<float>(staff.cells().width);
    for (const cv::Point2f index :
         {cv::Point2f(-end_room, 2), cv::Point2f(right + end_room, 2), cv::Point2f(0, -0.5F), cv::Point2f(right, -0.5F),
          cv::Point2f(0, staff_spaces + 0.5F), cv::Point2f(right, staff_spaces + 0.5F)}) {
        if (const cv::Point2f point = staff.position(index); !cv::Rect2f({}, cv::Size2f(picture)).contains(point))
            return nearest_side(picture, point);
    }
    return std::nullopt;
}

Mesh even_staff(const Quad& outline, cv::Size picture) {
    return Mesh::even(outline, {length_of(outline, picture), staff_spaces});
}

}  // namespace notebar
