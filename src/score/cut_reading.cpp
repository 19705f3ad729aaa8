#include "score/cut_reading.h"

#include <algorithm>
#include <cmath>

namespace notebar {
namespace {

std::vector<int> bar_starts(const Reading& whole, std::optional<int> steps) {
    std::vector<int> starts;
    for (int first = 0; first < whole.steps; first += steps.value_or(whole.steps)) starts.push_back(first);
    if (whole.staff && !steps) std::ranges::copy(whole.staff->measure_starts, std::back_inserter(starts));
    return starts;
}

// `bar` starts at the staff's step `first`.
void cut_staff(int first, StaffFacts& staff, Reading& bar) {
    std::erase_if(staff.rests, [&](const Rest& rest) { return rest.step < first || rest.step >= first + bar.steps; });
    for (Rest& rest : staff.rests) rest.step -= first;
    staff.measure_starts.clear();
    const bool is_last = first + bar.steps + 1 == std::ssize(staff.step_edges);
    staff.step_edges = {staff.step_edges.begin() + first, staff.step_edges.begin() + first + bar.steps + 1};
    const auto nodes = static_cast<double>(bar.lines.front().size() - 1);
    const auto corner = [&](const std::vector<PhotoPoint>& line, double edge) {
        return line.at(std::lround(std::clamp(edge / nodes, 0.0, 1.0) * static_cast<double>(line.size() - 1)));
    };
    const double left = first == 0 ? 0 : staff.step_edges.front();
    const double right = is_last ? nodes : staff.step_edges.back();
    bar.corners = {corner(bar.lines.front(), left), corner(bar.lines.front(), right), corner(bar.lines.back(), right),
                   corner(bar.lines.back(), left)};
}

Reading steps_from(const Reading& whole, int first, int steps) {
    Reading bar = whole;
    bar.steps = steps;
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
    if (bar.staff) cut_staff(first, *bar.staff, bar);
    if (whole.layout == Layout::staff || whole.lines.empty()) return bar;
    // The level lines come first, from the top.
    const int more = whole.layout == Layout::cells ? 0 : -1;
    const auto& top = whole.lines.front();
    const auto& bottom = whole.lines.at(whole.rows + more);
    const int last = first + bar.steps + more;
    bar.corners = {top.at(first), top.at(last), bottom.at(last), bottom.at(first)};
    return bar;
}

}  // namespace

std::vector<Reading> cut_reading(const Reading& whole, std::optional<int> steps) {
    const std::vector<int> starts = bar_starts(whole, steps);
    std::vector<Reading> bars;
    for (const int first : starts) {
        const int end = bars.size() + 1 < starts.size() ? starts[bars.size() + 1] : whole.steps;
        bars.push_back(steps_from(whole, first, end - first));
    }
    return bars;
}

Reading without_outer_step(const Reading& whole, int step) {
    Reading rest = steps_from(whole, step == 0 ? 1 : 0, whole.steps - 1);
    if (rest.lines.empty()) return rest;
    const auto uprights = rest.lines.begin() + whole.rows + 1;
    for (auto level = rest.lines.begin(); level != uprights; ++level)
        level->erase(step == 0 ? level->begin() : level->end() - 1);
    rest.lines.erase(step == 0 ? uprights : rest.lines.end() - 1);
    return rest;
}

}  // namespace notebar
