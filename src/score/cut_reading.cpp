#include "score/cut_reading.h"

#include <algorithm>

namespace notebar {

std::vector<Reading> cut_reading(const Reading& whole, int steps) {
    std::vector<Reading> bars;
    for (int first = 0; first < whole.steps; first += steps) {
        Reading& bar = bars.emplace_back(whole);
        bar.steps = std::min(steps, whole.steps - first);
        const auto is_elsewhere = [&](Cell cell) { return cell.step < first || cell.step >= first + bar.steps; };
        std::erase_if(bar.magnets, [&](const Magnet& magnet) { return is_elsewhere(magnet.cell); });
        for (Magnet& magnet : bar.magnets) magnet.cell.step -= first;
        std::erase_if(bar.doubts, [&](const Doubt& doubt) {
            return doubt.cell &&
                   (doubt.cell->step >= first + bar.steps || doubt.last_cell.value_or(*doubt.cell).step < first);
        });
        for (Doubt& doubt : bar.doubts) {
            for (std::optional<Cell>* cell : {&doubt.cell, &doubt.other_cell, &doubt.last_cell}) {
                if (*cell) (*cell)->step = std::clamp((*cell)->step - first, 0, bar.steps - 1);
            }
        }
        if (whole.layout == Layout::staff || whole.lines.empty()) continue;
        // The level lines come first, from the top.
        const int more = whole.layout == Layout::cells ? 0 : -1;
        const auto& top = whole.lines.front();
        const auto& bottom = whole.lines.at(whole.rows + more);
        const int last = first + bar.steps + more;
        bar.corners = {top.at(first), top.at(last), bottom.at(last), bottom.at(first)};
    }
    return bars;
}

}  // namespace notebar
