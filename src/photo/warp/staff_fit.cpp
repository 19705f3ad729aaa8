#include "photo/warp/staff_fit.h"

#include <algorithm>
#include <limits>
#include <opencv2/imgproc.hpp>

#include "photo/warp/flatten.h"
#include "photo/warp/grid_scale.h"
#include "photo/warp/ink.h"
#include "photo/warp/staff_trace.h"

namespace notebar {
namespace {

// Lengths are in spaces.
constexpr int shortest_staff = 4;
constexpr int longest_staff = 2 * max_grid_side;
constexpr float staff_margin = 3;

// A straightened staff, in spaces from the top left corner of the outline that was straightened.
class StaffView {
public:
    StaffView(const cv::Mat3b& photo, const Quad& outline, int length)
        : maps_(
              GridMaps::of_part(photo, outline, cv::Size(length, staff_spaces), straight_space, staff_margin, false)) {}

    cv::Point2f in_photo(cv::Point2f place) const { return maps_.to_photo()(pixel(place)); }
    bool shows(cv::Point2f place) const { return maps_.shows(pixel(place)); }
    float inside(cv::Point2f place) const {
        return shows(place) ? probability(maps_.at(GridMaps::Kind::staff, pixel(place))) : 0;
    }

    // At the nodes of a mesh with a column for each space.
    std::vector<StaffSection> sections_along(const Mesh& even) const {
        // The lines fade out at their very ends.
        constexpr float faded = 0.7F;
        const auto last = static_cast<float>(even.cells().width);
        std::vector<StaffCut> cuts(even.width());
        for (int node = 0; node < even.width(); ++node) {
            const float x = even.position({std::clamp(static_cast<float>(node), faded, last - faded), 2}).x;
            for (int step = 0; step < StaffCut::steps; ++step) {
                const cv::Point2f place(x, StaffCut::depth_of(step));
                cuts[node].on_line.push_back(probability(maps_.at(GridMaps::Kind::staff_line, pixel(place))));
                cuts[node].within.push_back(inside(place));
            }
        }
        return trace_staff(cuts);
    }

    // Where the staff's area ends, going from `from` by steps of `way`. A dip at a clef or a chord is passed over.
    float end_from(cv::Point2f from, float way) const {
        float surplus = 0;
        float most = 0;
        float end = from.x;
        for (cv::Point2f place = from; shows(place); place.x += way) {
            surplus += inside(place) - 0.5F;
            if (surplus > most) std::tie(most, end) = std::pair(surplus, place.x);
        }
        return end;
    }

private:
    static cv::Point2f pixel(cv::Point2f place) {
        return (place + cv::Point2f(staff_margin, staff_margin)) * straight_space;
    }

    GridMaps maps_;
};

int length_of(const Quad& outline, cv::Size picture) {
    return std::clamp(cvRound(true_aspect(outline, picture) * staff_spaces), 2, longest_staff);
}

// The outline, in the view's spaces, moved onto the staff's ends.
Quad ends_of(const StaffView& view, const Quad& aimed, int length) {
    // An end's slant shows only roughly, and an error grows from round to round if it is followed in full.
    constexpr float slant_trust = 0.7F;
    const std::vector<StaffSection> sections = view.sections_along(Mesh::even(aimed, {length, staff_spaces}));
    Quad ends;
    for (const bool right : {false, true}) {
        const float x = right ? static_cast<float>(length) - 1.5F : 1.5F;
        const StaffSection& section = sections[right ? length - 1 : 1];
        const auto end_at = [&](float line) {
            return view.end_from({x, section.top + section.space * line}, right ? 0.04F : -0.04F);
        };
        const float upper = (end_at(0.5F) + end_at(1)) / 2;
        const float lower = (end_at(3) + end_at(3.5F)) / 2;
        const float slant = slant_trust * (lower - upper) / 2.5F;
        ends[right ? 1 : 0] = {(upper + lower) / 2 - 2 * slant, section.top};
        ends[right ? 2 : 3] = {(upper + lower) / 2 + 2 * slant, section.top + staff_spaces * section.space};
    }
    return ends;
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
    // A line that ends this near the picture's edge was ended by it; the rows above and below must show too.
    const auto right = static_cast<float>(length);
    for (const cv::Point2f index :
         {cv::Point2f(-0.25F, 2), cv::Point2f(right + 0.25F, 2), cv::Point2f(0, -0.5F), cv::Point2f(right, -0.5F),
          cv::Point2f(0, staff_spaces + 0.5F), cv::Point2f(right, staff_spaces + 0.5F)}) {
        if (const cv::Point2f point = ruling.mesh.position(index); !cv::Rect2f({}, cv::Size2f(picture)).contains(point))
            ruling.cut_side = nearest_side(picture, point);
    }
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
        if (box.height < staff_spaces * least_seen_cell / 2 || box.width < box.height || along.x < std::abs(along.y))
            continue;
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
        const Quad ends = keep_ends ? aimed : ends_of(view, aimed, length);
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
    return steadiest;
}

Mesh even_staff(const Quad& outline, cv::Size picture) {
    return Mesh::even(outline, {length_of(outline, picture), staff_spaces});
}

}  // namespace notebar
