#include "photo/warp/staff_ends.h"

#include <algorithm>
#include <numeric>

#include "photo/warp/ink.h"

namespace notebar {
namespace {

// Lengths are in spaces. `outward` is -1 at the left end, and 1 at the right.
constexpr float end_step = 0.05F;

using LineEnds = std::array<std::optional<float>, staff_spaces + 1>;

// Where an end passes the middle line, and how far it leans for each space down.
struct End {
    float x = 0;
    float slant = 0;

    float at_line(int line) const { return x + slant * (static_cast<float>(line) - staff_spaces / 2.F); }
};

Polyline places_outward(const StaffView& view, cv::Point2f from, float outward) {
    Polyline places{from};
    while (view.shows(places.back())) places.push_back(places.back() + cv::Point2f(outward * end_step, 0));
    return places;
}

// Where the sum of the signs for and against going on is highest. So a dip at a clef or a chord is passed over.
float likeliest_end(const Polyline& places, const std::vector<float>& signs) {
    std::vector<float> sums(signs.size());
    std::partial_sum(signs.begin(), signs.end(), sums.begin());
    return places[std::ranges::max_element(sums) - sums.begin()].x;
}

End end_of_area(const StaffView& view, const StaffSection& section, float from, float outward) {
    // The slant shows only roughly, and an error grows from round to round if it is followed in full.
    constexpr float slant_trust = 0.7F;
    const auto end_at = [&](float line) {
        const Polyline places = places_outward(view, {from, section.top + section.space * line}, outward);
        std::vector<float> signs;
        for (const cv::Point2f place : places) signs.push_back(view.inside(place) - 0.5F);
        return likeliest_end(places, signs);
    };
    const float upper = (end_at(0.5F) + end_at(1)) / 2;
    const float lower = (end_at(3) + end_at(3.5F)) / 2;
    return {(upper + lower) / 2, slant_trust * (lower - upper) / 2.5F};
}

// Nothing if the line is too faint to tell.
std::optional<float> end_of_ink(const StaffView& view, const cv::Mat3b& photo, cv::Point2f from, float outward) {
    const Polyline places = places_outward(view, from, outward);
    std::vector<float> signs;
    for (const cv::Point2f place : places) {
        signs.push_back(ridge_through(photo,
                                      {view.in_photo(place), view.in_photo(place - cv::Point2f(outward * end_step, 0))},
                                      view.in_photo(place + cv::Point2f(0, 1)) - view.in_photo(place))
                            .contrast);
    }
    const float usual = quantile(signs, 0.8F);
    if (usual < plain_contrast) return std::nullopt;
    // A magnet may hide the line, so ink says more than its absence.
    for (float& sign : signs) sign = sign > usual / 2 ? 3 : -1;
    return likeliest_end(places, signs);
}

// The straight edge on which most lines end.
std::optional<End> common_end(const LineEnds& ends) {
    constexpr float ragged = 0.3F;
    std::optional<End> best;
    float least_miss = 2 * ragged;
    for (int first = 0; first < staff_spaces; ++first) {
        for (int last = first + 2; last <= staff_spaces; ++last) {
            const std::optional<float> upper = ends.at(first);
            const std::optional<float> lower = ends.at(last);
            if (!upper || !lower) continue;
            End edge{0, (*lower - *upper) / static_cast<float>(last - first)};
            edge.x = *upper - edge.at_line(first);
            float miss = 0;
            for (int line = 0; line <= staff_spaces; ++line) {
                const std::optional<float> end = ends.at(line);
                miss += end ? std::min(ragged, std::abs(*end - edge.at_line(line))) : ragged;
            }
            if (miss < least_miss) std::tie(least_miss, best) = std::pair(miss, edge);
        }
    }
    return best;
}

}  // namespace

Quad staff_ends(const StaffView& view, const cv::Mat3b& photo, int length) {
    const cv::Size size(length, staff_spaces);
    const std::vector<StaffSection> sections =
        view.sections_along(Mesh::even(rectangle_quad({{}, cv::Size2f(size)}), size));
    Quad ends;
    for (const bool right : {false, true}) {
        const float outward = right ? 1 : -1;
        const float edge = right ? static_cast<float>(length) : 0;
        const StaffSection& section = sections[right ? length - 1 : 1];
        const auto depth_of = [&](int line) { return section.top + section.space * static_cast<float>(line); };
        End end = end_of_area(view, section, edge - 1.5F * outward, outward);
        LineEnds inked;
        for (int line = 0; line <= staff_spaces; ++line)
            inked.at(line) = end_of_ink(view, photo, {edge - 3.5F * outward, depth_of(line)}, outward);
        // Further off, the ink has faded under glare, or is the paper's own ruling.
        if (const std::optional<End> plain = common_end(inked); plain && std::abs(plain->x - end.x) < 1) end = *plain;
        ends[right ? 1 : 0] = {end.at_line(0), depth_of(0)};
        ends[right ? 2 : 3] = {end.at_line(staff_spaces), depth_of(staff_spaces)};
    }
    return ends;
}

}  // namespace notebar
