#include "photo/warp/grow.h"

#include <algorithm>
#include <optional>

#include "photo/warp/mend.h"
#include "photo/warp/stubs.h"

namespace notebar {
namespace {

// Distances are in cells. A header may be much narrower or wider than the other columns.
constexpr float narrowest_row = 0.45F;
constexpr float widest_row = 1.75F;
// Freehand lines overshoot the border by up to 0.4; the lines of an open grid go on for nearly a whole cell.
constexpr float longest_overshoot = 0.5F;
constexpr float shortest_open_row = 0.65F;
// Lines may stop this short of the line that closes them, or be hidden there by its width.
constexpr float closing_gap = 0.25F;
// The stretch next to a crossing, which even a magnet that fills its cell leaves free.
constexpr float beside_crossing = 0.3F;
// The share of the crossing lines that must go on. Glare or a row of large magnets hides the others.
constexpr float min_continuing_share = 0.3F;
constexpr float min_crowded_share = 0.4F;
constexpr float min_loose_share = 0.07F;
// Of a line's length: less is found along the rims of a row of magnets.
constexpr float min_line_coverage = 0.28F;
// Of what the seed's lines show: less is found along a row of labels.
constexpr float min_line_share = 0.5F;
// Lines that go on for longer, right up to the picture's edge, were cut by it.
constexpr float shortest_cut_stub = 0.15F;
// A corner cell may lose this much to the picture's edge and still show its magnet.
constexpr float max_corner_loss = 0.35F;

// The line that closes the next row, if there is one within the range and the picture shows it.
std::optional<Trace> closing_line(const Tracer& tracer, const Mesh& mesh, const Stubs& stubs, float nearest,
                                  float farthest) {
    Trace next = tracer.trace({mesh.lines().back(), stubs.steps(), nearest, farthest, std::min(1.F, farthest)});
    // So wide a corridor lets a trace change from one line to the next; a true line keeps its distance.
    constexpr float max_slant = 0.22F;
    next = tracer.trace({mesh.lines().back(), stubs.steps(), std::max(next.offset - max_slant, nearest - 0.1F),
                         next.offset + max_slant, next.offset});
    // The outer nodes may be cut by the neighbouring sides, which answer for that themselves.
    const cv::Point2f inward = -stubs.steps()[mesh.width() / 2] * max_corner_loss;
    const auto shown =
        std::ranges::count_if(next.line, [&](cv::Point2f node) { return tracer.tones().shows(node + inward); });
    if (2 * shown < mesh.width() ||
        tracer.coverage(next) < std::max(min_line_coverage, min_line_share * tracer.learned_share()))
        return std::nullopt;
    return next;
}

Polyline undrawn_line(const Mesh& mesh, const Stubs& stubs, float depth) {
    Polyline line = mesh.lines().back();
    for (int x = 0; x < mesh.width(); ++x) line[x] += stubs.steps()[x] * depth;
    return line;
}

// The next line below the mesh, or how the grid ends there.
struct Prospect {
    std::optional<Polyline> line;
    Ending ending = Ending::closed;
};

// In a row crowded with large magnets, the lines show only beside the crossings, or midway if the magnets are on those.
Prospect look_between_magnets(const Tracer& tracer, const Mesh& mesh, const Stubs& stubs, Layout layout) {
    const bool on_lines = layout == Layout::lines;
    const float start = on_lines ? 1 : stubs.firm_share(0, beside_crossing);
    const float end =
        on_lines ? stubs.firm_share(longest_overshoot, 1 - beside_crossing) : stubs.firm_share(1 - beside_crossing, 1);
    if (std::min(start, end) < min_crowded_share) {
        return {{}, std::min(start, end) >= min_continuing_share ? Ending::unclear : Ending::closed};
    }
    if (auto next = closing_line(tracer, mesh, stubs, 1 - closing_gap, 1 + closing_gap)) return {std::move(next->line)};
    return {{}, Ending::unclear};
}

Prospect look_below(const Tracer& tracer, const Mesh& mesh, Layout layout) {
    const Stubs stubs(tracer, mesh);
    // Lines that only start again after a gap belong to another grid, unless magnets may hide their start.
    const bool start =
        layout == Layout::lines || stubs.mean_share(0.1F, beside_crossing + 0.1F) >= min_continuing_share / 3;
    const float reach = start ? stubs.reach(min_continuing_share) : 0;
    if (reach > narrowest_row - closing_gap / 2) {
        auto next = closing_line(tracer, mesh, stubs, narrowest_row, std::min(reach + closing_gap, widest_row));
        // Overshooting lines may nearly reach a frame; those of a narrow header reach its border, and nearly all do.
        const auto reached = [&](float offset) {
            return offset > shortest_open_row + closing_gap / 2 ||
                   stubs.mean_share(offset - beside_crossing, offset - 0.1F) > 2 * min_continuing_share;
        };
        if (next && reached(next->offset)) return {std::move(next->line)};
    }
    if (stubs.view() < 1 + closing_gap && reach > stubs.view() - 1.5F / samples_a_segment) {
        return {{}, reach > shortest_cut_stub ? Ending::cut : Ending::touching};
    }
    if (reach >= shortest_open_row) return {undrawn_line(mesh, stubs, reach > 1 + closing_gap ? 1 : reach)};
    Prospect crowded = look_between_magnets(tracer, mesh, stubs, layout);
    if (reach > longest_overshoot) crowded.ending = Ending::unclear;
    if (crowded.ending == Ending::closed && stubs.mean_share(0.15F, 1) >= min_loose_share)
        crowded.ending = Ending::loose;
    return crowded;
}

void grow_outward(const Tracer& tracer, GrownGrid& grid, Layout layout) {
    // A side is asked again whenever another has grown, since it then has more lines to judge by.
    int resting = 0;
    for (int side = 0; resting < 4 || side != 0; side = (side + 1) % 4, grid.mesh = grid.mesh.turned()) {
        if (resting >= 4) continue;
        Prospect prospect =
            grid.mesh.height() > max_grid_side ? Prospect{{}, Ending::unclear} : look_below(tracer, grid.mesh, layout);
        grid.endings[side] = prospect.ending;
        resting = prospect.line ? 0 : resting + 1;
        if (prospect.line) grid.mesh.insert_line(grid.mesh.height(), std::move(*prospect.line));
    }
}

// A row that was added while the mesh was small had only two or three lines to vouch for it. Now all are asked.
void prune_outer_rows(const Tracer& tracer, GrownGrid& grid, Layout layout) {
    for (int side = 0; side < 4; ++side, grid.mesh = grid.mesh.turned()) {
        while (grid.mesh.height() > 2 && grid.endings[side] != Ending::cut) {
            Mesh inner = grid.mesh.cropped({0, 0, grid.mesh.width() - 1, grid.mesh.height() - 2});
            const Prospect prospect = look_below(tracer, inner, layout);
            if (prospect.line || prospect.ending > Ending::loose) break;
            grid.mesh = std::move(inner);
            grid.endings[side] = prospect.ending;
        }
    }
}

}  // namespace

GrownGrid grow_grid(const Tracer& tracer, const Mesh& seed, Layout layout) {
    constexpr float seed_error = 0.25F;
    constexpr float growth_error = 0.15F;
    constexpr int most_rounds = 3;
    GrownGrid grid{tracer.snapped(seed, seed_error)};
    std::optional<GrownGrid> unrefined;
    bool changed = true;
    for (int round = 0; changed && round < most_rounds; ++round) {
        grow_outward(tracer, grid, layout);
        grid.mesh = tracer.snapped(grid.mesh, growth_error);
        if (!unrefined) unrefined = grid;
        changed = mend_lines(tracer, grid.mesh);
    }
    // Finer lines that go on far beyond the bold ones are the paper's own squares.
    constexpr float max_area_gain = 1.5F;
    constexpr int fewest_bold_cells = 16;
    const Mesh& bold = unrefined->mesh;
    if (bold.cells().area() >= fewest_bold_cells && grid.mesh.cell_size() < 0.6F * bold.cell_size() &&
        area_of(grid.mesh.outline()) > max_area_gain * area_of(bold.outline()))
        grid = *unrefined;
    prune_outer_rows(tracer, grid, layout);
    if (layout == Layout::cells) join_wide_margins(tracer, grid.mesh);
    return grid;
}

}  // namespace notebar
