#include "photo/warp/bars.h"

#include <algorithm>

#include "score/refusals.h"

namespace notebar {
namespace {

// A grid of another kind with this share of the first one's weight could be the one that was meant.
constexpr float rival_share = 0.4F;
// Between the rows' depths in two bars of one board, once the perspective is taken out.
constexpr float max_depth_ratio = 1.6F;

// Where a ruling lies in the plane of `first`, counted in the cells of that.
cv::Rect2f area_beside(const Ruling& first, const Ruling& ruling) {
    const Homography to_cells =
        Homography::between(first.mesh.outline(), rectangle_quad({{}, cv::Size2f(first.mesh.cells())}));
    const Quad corners = ruling.mesh.mapped(to_cells).outline();
    return {(corners[0] + cv::Point2f(corners[3].x, corners[1].y)) / 2,
            (corners[2] + cv::Point2f(corners[1].x, corners[3].y)) / 2};
}

bool has_same_rows(const Ruling& first, const Ruling& ruling) {
    const int rows = first.mesh.cells().height;
    const float ratio = area_beside(first, ruling).height / static_cast<float>(rows);
    return ruling.is_staff == first.is_staff && ruling.mesh.cells().height == rows &&
           std::max(ratio, 1 / ratio) < max_depth_ratio;
}

// Line by line from the top, and each line from the left.
void sort_for_reading(std::vector<Ruling>& bars) {
    const Ruling first = bars.front();
    const auto top = [&](const Ruling& bar) { return area_beside(first, bar).y; };
    std::ranges::stable_sort(bars, {}, top);
    for (auto line = bars.begin(); line != bars.end();) {
        const float limit = top(*line) + static_cast<float>(first.mesh.cells().height) * 0.6F;
        const auto end = std::find_if(line + 1, bars.end(), [&](const Ruling& bar) { return top(bar) > limit; });
        std::ranges::stable_sort(line, end, {}, [&](const Ruling& bar) { return area_beside(first, bar).x; });
        line = end;
    }
}

}  // namespace

std::vector<Ruling> bars_among(const std::vector<Ruling>& rulings) {
    // Tiles beside the board run out of the picture; so does a board that is cut off, beside which little else counts.
    const Ruling& heaviest = rulings.front();
    const auto chosen = std::ranges::find_if(
        rulings, [&](const Ruling& ruling) { return !ruling.cut_side && (&ruling == &heaviest || ruling.sure()); });
    if (chosen == rulings.end()) throw runs_out_of_picture(heaviest.is_staff, heaviest.cut_side.value_or(Side::middle));
    std::vector<Ruling> bars{*chosen};
    std::vector<Doubt> doubts;
    for (const Ruling& other : rulings) {
        if (&other == &*chosen) continue;
        const bool same_rows = has_same_rows(*chosen, other);
        if (other.cut_side) {
            if (same_rows || weight_of(other) > weight_of(*chosen))
                doubts.push_back({.kind = DoubtKind::other_grid_cut, .side = other.cut_side});
        } else if (same_rows) {
            bars.push_back(other);
        } else if (weight_of(other) >= rival_share * weight_of(*chosen)) {
            doubts.push_back({DoubtKind::other_kind_of_grid});
        }
    }
    sort_for_reading(bars);
    if (!doubts.empty()) bars.front().doubts.push_back(doubts.front());
    return bars;
}

}  // namespace notebar
