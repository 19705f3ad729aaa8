#include "photo/warp/staff_fit.h"

#include <algorithm>
#include <opencv2/imgproc.hpp>

#include "photo/warp/flatten.h"
#include "photo/warp/grid_scale.h"
#include "photo/warp/ink.h"

namespace notebar {
namespace {

// Lengths are in spaces.
constexpr int staff_spaces = 4;
constexpr int shortest_staff = 4;
constexpr int longest_staff = 2 * max_grid_side;
constexpr float staff_margin = 3;

// Where the five lines pass one place along the staff.
struct Section {
    float top = 0;
    float space = 1;
    float support = 0;
};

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

    // Five lines fit a space higher or lower nearly as well; where the staff's area ends tells those apart.
    Section section(float x) const {
        constexpr int steps_a_space = 24;
        constexpr int reach = 2 * steps_a_space;
        std::vector<float> on_line;
        std::vector<float> within;
        for (int i = -reach; i <= staff_spaces * steps_a_space + reach; ++i) {
            const cv::Point2f place(x, static_cast<float>(i) / steps_a_space);
            on_line.push_back(probability(maps_.at(GridMaps::Kind::staff_line, pixel(place))));
            within.push_back(inside(place));
        }
        constexpr int half = steps_a_space / 2;
        Section best;
        float most = -1;
        for (int top = half; top < 2 * reach - half; ++top) {
            for (int bottom = top + 3 * steps_a_space; bottom + half < std::ssize(within); ++bottom) {
                float lines = 0;
                for (int line = 0; line <= staff_spaces; ++line)
                    lines += on_line[top + ((bottom - top) * line + 2) / staff_spaces];
                const float score =
                    lines + within[top + half] - within[top - half] + within[bottom - half] - within[bottom + half];
                if (score <= most) continue;
                most = score;
                best = {static_cast<float>(top - reach) / steps_a_space,
                        static_cast<float>(bottom - top) / (staff_spaces * steps_a_space), lines / (staff_spaces + 1)};
            }
        }
        return best;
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
Quad ends_of(const StaffView& view, int length) {
    Quad ends;
    for (const bool right : {false, true}) {
        const float x = right ? static_cast<float>(length) - 1.5F : 1.5F;
        const Section section = view.section(x);
        const auto end_at = [&](float line) {
            return view.end_from({x, section.top + section.space * line}, right ? 0.04F : -0.04F);
        };
        const float upper = (end_at(0.5F) + end_at(1)) / 2;
        const float lower = (end_at(3) + end_at(3.5F)) / 2;
        const float slant = (lower - upper) / 2.5F;
        ends[right ? 1 : 0] = {upper - 0.75F * slant, section.top};
        ends[right ? 2 : 3] = {lower + 0.75F * slant, section.top + staff_spaces * section.space};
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
    for (int x = 0; x <= length; ++x) {
        // The lines fade out at their very ends.
        const Section section = view.section(
            even.position({std::clamp(static_cast<float>(x), 0.7F, static_cast<float>(length) - 0.7F), 2}).x);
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
    for (int round = 1; is_convex(guess); ++round) {
        const int length = length_of(guess, photo.size());
        if (length < shortest_staff && !keep_ends) break;
        const StaffView view(photo, guess, length);
        const Quad aimed = rectangle_quad({{}, cv::Size2f(cv::Size(length, staff_spaces))});
        const Quad ends = keep_ends ? aimed : ends_of(view, length);
        float shift = 0;
        for (std::size_t i = 0; i < ends.size(); ++i) {
            shift = std::max(shift, notebar::length(ends[i] - aimed[i]));
            guess[i] = view.in_photo(ends[i]);
        }
        if (!is_convex(guess) || view.inside((ends[0] + ends[2]) / 2) + view.inside((ends[0] * 3 + ends[2]) / 4) < 0.5F)
            break;
        if (shift < settled_shift || round == most_rounds) return traced_staff(view, ends, photo);
    }
    return std::nullopt;
}

Mesh even_staff(const Quad& outline, cv::Size picture) {
    return Mesh::even(outline, {length_of(outline, picture), staff_spaces});
}

}  // namespace notebar
