#include "score/doubt.h"

namespace notebar {

double strength_of(const Doubt& doubt) {
    using enum DoubtKind;
    switch (doubt.kind) {
        // What the board shows was left out, or is played although it speaks against the reading.
        case just_outside:
        case shared_place:
        case other_grid_cut:
        case only_first_grid:
        case no_staff_at_corners:
        case beyond_staff:
        case printed_dots:
        case inside_cells:
        case on_crossings:
        case on_corner:
        case pattern:
        case odd_measure:
        case other_clef:
        case changed_signature:
        case repeat_sign:
        case staves_differ:
        case pen_marks:
        case newer_code:
        case faulty_code:
        case hurried_notes:
            return doubt.strength.value_or(0.8);
        default:
            return doubt.strength.value_or(is_about_size(doubt) ? 0.4 : 0.5);
    }
}

std::vector<Cell> doubted_cells(const Doubt& doubt) {
    if (!doubt.cell) return {};
    if (doubt.other_cell) return {*doubt.cell, *doubt.other_cell};
    std::vector<Cell> cells;
    const Cell last = doubt.last_cell.value_or(*doubt.cell);
    for (int step = doubt.cell->step; step <= last.step; ++step) {
        for (int row = doubt.cell->row; row <= last.row; ++row) cells.push_back({step, row});
    }
    return cells;
}

}  // namespace notebar
