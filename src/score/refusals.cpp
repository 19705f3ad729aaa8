#include "score/refusals.h"

#include <fmt/format.h>

namespace notebar {

Failure no_grid_found(std::optional<Layout> layout) {
    if (layout == Layout::staff)
        return {FailureKind::no_staff,
                "no five-line staff found; show all of it, level, sharp and without glare, or give --corners"};
    return {FailureKind::no_grid,
            fmt::format("no grid found; show all of its lines, sharp and without glare, or give --corners and --grid{}",
                        layout ? " (a staff needs --layout staff)" : "")};
}

Failure runs_out_of_picture(bool is_staff, Side side) {
    return {FailureKind::cut_off,
            fmt::format("the {} runs out of the picture at the {}; step back until all of it shows",
                        is_staff ? "staff" : "grid", side_names.at(static_cast<std::size_t>(side)))};
}

Failure fits_only_sideways(int steps, int rows, int rotate) {
    const bool level = rotate % 180 == 0;
    return {FailureKind::sideways,
            fmt::format("the grid is {0}x{1}, which fits the size asked for only sideways; try --rotate {2} or "
                        "--rotate {3}, or --grid {0}x{1}",
                        steps, rows, level ? 90 : 0, level ? 270 : 180)};
}

Failure staff_stands_on_end() {
    return {FailureKind::sideways, "the staff stands on end, so the photo is sideways; say which way with --rotate"};
}

Failure corner_outside_picture(PhotoPoint corner, int width, int height) {
    return Failure(fmt::format("the corner {:g},{:g} lies outside this {}x{} picture; check --corners", corner.x,
                               corner.y, width, height));
}

UsageError corners_out_of_order() {
    return {FailureKind::corners_out_of_order, "--corners must enclose the grid, clockwise from its top left corner"};
}

Failure no_grid_between_corners() {
    return {FailureKind::uncounted,
            "no grid could be counted between the given corners; check them, or add --grid STEPSxROWS"};
}

}  // namespace notebar
