#include "photo/detect/warning_policy.h"

#include <algorithm>

#include "photo/detect/sightings.h"

namespace notebar {
namespace {

// With more places in doubt than this, and than this share of the magnets, the whole reading is unsure.
constexpr int most_single_doubts = 4;
constexpr float unsure_share = 0.3F;
// Only the strongest are then named, since nobody reads fifty warnings.
constexpr std::ptrdiff_t most_named_doubts = 8;

// The user is to hear of a hidden place whatever else is wrong, and live play goes by it.
bool is_about_a_magnet(const Doubt& doubt) {
    return doubt.cell && doubt.kind != DoubtKind::hidden;
}

}  // namespace

void choose_warnings(Reading& reading, std::vector<Doubt> grid_doubts) {
    reading.all_doubts = {reading.doubts, grid_doubts};
    std::vector<Doubt>& doubts = reading.doubts;
    if (const auto outside = static_cast<int>(std::ranges::count(doubts, DoubtKind::next_place, &Doubt::kind));
        outside > most_single_doubts) {
        std::erase_if(doubts, [](const Doubt& doubt) { return doubt.kind == DoubtKind::next_place; });
        grid_doubts.push_back({.kind = DoubtKind::row_outside, .numbers = {outside}});
    }
    if (const auto singles = static_cast<int>(std::ranges::count_if(doubts, is_about_a_magnet));
        singles > most_single_doubts &&
        static_cast<float>(singles) > unsure_share * static_cast<float>(reading.magnets.size())) {
        std::ranges::stable_sort(doubts, std::greater(), strength_of);
        const auto others = std::stable_partition(doubts.begin(), doubts.end(), is_about_a_magnet);
        doubts.erase(doubts.begin() + std::min<std::ptrdiff_t>(singles, most_named_doubts), others);
        doubts.push_back({.kind = DoubtKind::unsure_reading, .numbers = {singles}});
    }
    add_strongest(reading, grid_doubts);
}

bool seems_no_board(const Reading& reading) {
    const std::vector<Doubt>& of_grid = reading.all_doubts.of_grid;
    const auto has = [](const std::vector<Doubt>& doubts, DoubtKind kind) {
        return std::ranges::count(doubts, kind, &Doubt::kind) > 0;
    };
    if (has(of_grid, DoubtKind::faint_lines) && has(of_grid, DoubtKind::pattern) && reading.layout == Layout::cells)
        return true;
    return std::ranges::none_of(reading.magnets,
                                [](const Magnet& magnet) { return magnet.confidence >= settled_confidence; }) &&
           (has(of_grid, DoubtKind::faint_lines) ||
            (!of_grid.empty() && has(reading.doubts, DoubtKind::unsure_reading)));
}

void add_strongest(Reading& reading, const std::vector<Doubt>& grid_doubts) {
    if (!grid_doubts.empty()) reading.doubts.push_back(*std::ranges::max_element(grid_doubts, {}, strength_of));
    std::ranges::stable_sort(reading.doubts, {}, [](const Doubt& doubt) {
        return doubt.cell ? std::pair(doubt.cell->step, doubt.cell->row) : std::pair(-1, -1);
    });
}

}  // namespace notebar
