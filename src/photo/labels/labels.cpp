#include "photo/labels/labels.h"

#include <algorithm>

#include "photo/detect/warning_policy.h"
#include "photo/labels/column.h"
#include "photo/labels/margin.h"
#include "score/cut_reading.h"

namespace notebar {
namespace {

using Place = RowLabels::Place;

// A grid with fewer has no step to spare for names, or too few rows to tell them from a note's own lettering.
constexpr int fewest_steps_with_names = 3;
constexpr int fewest_rows_with_tiles = 2;

std::optional<RowLabels> judged(const Margin& margin, Place place) {
    std::vector<Spelling> spellings = margin.read(0, true).spellings;
    // A lone name has no neighbours to bear it out.
    if (spellings.size() == 1 && !spellings[0].is_legible()) return std::nullopt;
    std::ranges::reverse(spellings);
    std::optional<RowLabels> labels = judge_column(spellings);
    if (labels) std::tie(labels->side, labels->place) = std::pair(margin.side(), place);
    return labels;
}

bool has_pitches(const std::optional<RowLabels>& labels) {
    return labels && !labels->pitches.empty();
}

int outer_step(const Reading& reading, Side side) {
    return side == Side::left ? 0 : reading.steps - 1;
}

std::optional<RowLabels> names_beside(const FlatGrid& grid, Layout layout, Side side) {
    Margin margin = Margin::beside(grid, side, layout == Layout::lines);
    // Keys and titles stand on the right more often than names do, so there most rows must have one.
    margin.search(margin.size(), side == Side::left ? 2 : 1);
    const int fewest = side == Side::left ? std::min(2, margin.size()) : margin.size() - margin.size() / 4;
    if (margin.written() < fewest) return std::nullopt;
    return judged(margin, margin.adjoins() ? Place::next_step : Place::apart);
}

// On tiles, or in a header that was taken for a step.
std::optional<RowLabels> names_within(const FlatGrid& grid, const Reading& reading, Side side) {
    if (reading.layout != Layout::cells || reading.steps < fewest_steps_with_names ||
        reading.rows < fewest_rows_with_tiles)
        return std::nullopt;
    Margin outer = Margin::within(grid, side);
    if (!outer.search_while_full(outer.size())) return std::nullopt;
    // Where the next column is written in too, the board is a worksheet with something printed in every cell. Half the
    // rows are enough for tiles, since a letter magnet may have been taken for writing.
    const auto step_of = [](const Magnet& magnet) { return magnet.cell.step; };
    Margin next = Margin::within(grid, side, 1);
    if (2 * std::ranges::count(reading.magnets, outer_step(reading, side), step_of) <= reading.rows)
        next.search(next.size(), 2);
    return 2 * next.written() < next.size() ? judged(outer, Place::outer_step) : std::nullopt;
}

}  // namespace

std::optional<RowLabels> read_row_names(const FlatGrid& grid, const Reading& reading) {
    if (reading.layout == Layout::staff) return std::nullopt;
    // A game board has its names on both sides, and one may be the clearer.
    std::optional<RowLabels> best;
    for (const Side side : {Side::left, Side::right}) {
        std::optional<RowLabels> names = names_beside(grid, reading.layout, side);
        if (!has_pitches(names) && !has_pitches(best)) {
            if (auto within = names_within(grid, reading, side); has_pitches(within) || !names) names = within;
        }
        if (names && (!best || names->probability > best->probability)) best = names;
        if (best && has_pitches(best) && (best->sure || best->place == Place::outer_step)) break;
    }
    return best;
}

Reading with_row_names(Reading reading, const std::optional<RowLabels>& labels) {
    reading.labels = labels;
    if (!labels || labels->pitches.empty() || labels->place == Place::apart || reading.layout != Layout::cells)
        return reading;
    // A doubt that the names explain may have stood for others.
    auto [doubts, grid_doubts] = reading.all_doubts;
    const int outer = outer_step(reading, labels->side);
    const auto tiles = std::erase_if(doubts, [&](const Doubt& doubt) {
        return doubt.kind == DoubtKind::next_place && doubt.cell && doubt.cell->step == outer;
    });
    reading.doubts = doubts;
    if (labels->place == Place::outer_step) reading = without_outer_step(reading, outer);
    if (tiles > 0 || labels->place == Place::outer_step) {
        std::erase_if(grid_doubts, [&](const Doubt& doubt) {
            return doubt.kind == DoubtKind::uncertain_side && doubt.side == labels->side;
        });
    }
    choose_warnings(reading, grid_doubts);
    return reading;
}

}  // namespace notebar
