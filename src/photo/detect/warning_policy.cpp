#include "photo/detect/warning_policy.h"

#include <algorithm>

namespace notebar {
namespace {

// More doubts about single magnets than this, and than this share of all, tell of a wrong grid.
constexpr int most_single_doubts = 4;
constexpr float misfit_share = 0.3F;

// The user is to hear of a hidden place whatever else is wrong, and live play goes by it.
bool is_about_a_magnet(const Doubt& doubt) {
    return doubt.cell && doubt.kind != DoubtKind::hidden;
}

}  // namespace

void choose_warnings(Reading& reading, std::vector<Doubt> grid_doubts) {
    reading.all_doubts = {reading.doubts, grid_doubts};
    const auto outside = static_cast<int>(std::ranges::count(reading.doubts, DoubtKind::next_place, &Doubt::kind));
    if (outside > most_single_doubts) grid_doubts.push_back({.kind = DoubtKind::row_outside, .numbers = {outside}});
    if (const auto singles = static_cast<int>(std::ranges::count_if(reading.doubts, is_about_a_magnet));
        singles > most_single_doubts) {
        if (grid_doubts.empty() &&
            static_cast<float>(singles) > misfit_share * static_cast<float>(reading.magnets.size()))
            grid_doubts.push_back({.kind = DoubtKind::misfit, .numbers = {singles}});
        if (!grid_doubts.empty()) std::erase_if(reading.doubts, is_about_a_magnet);
    }
    add_strongest(reading, grid_doubts);
}

void add_strongest(Reading& reading, const std::vector<Doubt>& grid_doubts) {
    if (!grid_doubts.empty()) reading.doubts.push_back(*std::ranges::max_element(grid_doubts, {}, strength_of));
    std::ranges::stable_sort(reading.doubts, {}, [](const Doubt& doubt) {
        return doubt.cell ? std::pair(doubt.cell->step, doubt.cell->row) : std::pair(-1, -1);
    });
}

}  // namespace notebar
