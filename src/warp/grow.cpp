#include "warp/grow.h"

#include <algorithm>
#include <optional>

namespace notebar {
namespace {

// Distances beyond the last line are in cells.
constexpr int cells_ahead = 2;
// A header may be much narrower or wider than the other columns.
constexpr float narrowest_row = 0.45F;
constexpr float widest_row = 1.75F;
// Freehand lines overshoot the border by up to 0.4; the lines of an open grid go on for nearly a whole cell.
constexpr float longest_overshoot = 0.5F;
constexpr float shortest_open_row = 0.65F;
// Lines may stop this short of the line that closes them, or be hidden there by its width.
constexpr float closing_gap = 0.25F;
// The share of the crossing lines that must go on. Glare or a row of large magnets hides the others.
constexpr float min_continuing_share = 0.3F;
// Of a line's length: less is found along the rims of a row of magnets.
constexpr float min_line_coverage = 0.4F;
// A line that the seed jumped over shows nearly whole; a row of letters does not.
constexpr float min_skipped_line_coverage = 0.68F;
// Lines that go on for longer, right up to the picture's edge, were cut by it.
constexpr float shortest_cut_stub = 0.15F;
// A corner cell may lose this much to the picture's edge and still show its magnet.
constexpr float max_corner_loss = 0.35F;

// The lines that cross the mesh's bottom line, followed beyond it.
struct Stubs {
    Polyline steps;            // from each node of the bottom line to where the next line is expected
    float reach = 0;           // how far the lines go on
    float view = cells_ahead;  // how far the picture shows them
    float fullness = 0;        // the inked share within their reach
};

Stubs follow_stubs(const Tracer& tracer, const Mesh& mesh, Layout layout) {
    constexpr int samples = cells_ahead * samples_a_segment;
    constexpr int first_stretch = 4;  // samples
    constexpr float max_drift = 0.2F;
    const int last = mesh.height() - 1;
    const Homography view = mesh.fitted_view();
    std::array<int, samples> seen{};
    std::array<int, samples> inked{};
    Stubs stubs;
    for (int x = 0; x < mesh.width(); ++x) {
        Corridor corridor{.nearest = -max_drift, .farthest = max_drift, .anchored = true};
        for (int y = last; y <= last + cells_ahead; ++y) {
            corridor.guide.push_back(mesh.at(x, last) + view(point_at(x, y)) - view(point_at(x, last)));
            corridor.across.push_back(view(point_at(x, y) + cv::Point2f(0.5F, 0)) -
                                      view(point_at(x, y) - cv::Point2f(0.5F, 0)));
        }
        const Trace trace = tracer.trace(corridor);
        stubs.steps.push_back(trace.line[1] - trace.line[0]);
        for (int sample = 0; sample < samples; ++sample) {
            seen[sample] += trace.depths[sample] != Trace::unseen ? 1 : 0;
            inked[sample] += tracer.is_ink(trace.depths[sample]) ? 1 : 0;
        }
    }
    float shares = 0;
    float best = 0;
    for (int sample = 0; sample < samples; ++sample) {
        if (seen[sample] < 2) {
            stubs.view = static_cast<float>(sample) / samples_a_segment;
            break;
        }
        // One line alone may be a letter, or run along the frame.
        if (inked[sample] >= 2) shares += static_cast<float>(inked[sample]) / static_cast<float>(seen[sample]);
        const auto count = static_cast<float>(sample + 1);
        // Lines that only start again after a gap belong to another grid, unless magnets may hide their start.
        if (layout != Layout::lines && sample + 1 == first_stretch && shares < min_continuing_share) break;
        if (const float surplus = shares - min_continuing_share * count; surplus > best) {
            best = surplus;
            stubs.reach = count / samples_a_segment;
            stubs.fullness = shares / count;
        }
    }
    return stubs;
}

bool leaves_picture(const Tones& tones, const Polyline& line, const Polyline& steps) {
    // The outer nodes may be cut by the neighbouring sides, which answer for that themselves.
    const std::size_t middle = line.size() / 2;
    return std::ranges::count_if(
               line, [&](cv::Point2f node) { return !tones.shows(node - steps[middle] * max_corner_loss); }) *
               2 >
           std::ssize(line);
}

// The next line below the mesh, or how the grid ends there.
struct Prospect {
    std::optional<Polyline> line;
    Ending ending = Ending::closed;
};

Prospect look_below(const Tracer& tracer, const Mesh& mesh, Layout layout) {
    const Stubs stubs = follow_stubs(tracer, mesh, layout);
    const Polyline& last = mesh.lines().back();
    if (stubs.reach + closing_gap > narrowest_row + 0.1F) {
        const float farthest = std::min(stubs.reach + closing_gap, widest_row);
        Trace next = tracer.trace({last, stubs.steps, narrowest_row, farthest, std::min(1.F, farthest)});
        // Overshooting lines may nearly reach a frame; those of a narrow header reach its border, all of them.
        const bool reached = next.offset >= shortest_open_row + closing_gap / 2 ||
                             (stubs.fullness > 0.6F && stubs.reach >= next.offset - 0.15F);
        if (reached && tracer.coverage(next) >= min_line_coverage &&
            !leaves_picture(tracer.tones(), next.line, stubs.steps))
            return {std::move(next.line)};
    }
    const bool up_to_edge = stubs.view < 1 + closing_gap && stubs.reach >= stubs.view - 0.11F;
    if (up_to_edge) return {{}, stubs.reach > shortest_cut_stub ? Ending::cut : Ending::touching};
    if (stubs.reach < shortest_open_row)
        return {{}, stubs.reach > longest_overshoot ? Ending::unclear : Ending::closed};

    const float depth = stubs.reach > 1 + closing_gap ? 1 : stubs.reach;
    Polyline line;
    for (int x = 0; x < mesh.width(); ++x) line.push_back(last[x] + stubs.steps[x] * depth);
    return {std::move(line)};
}

bool insert_skipped_lines(const Tracer& tracer, Mesh& mesh) {
    // In pixels: a thinner row has no room for a line between its two.
    constexpr float thinnest_row = 12;
    constexpr float clearance = 0.28F;
    const int before = mesh.height();
    for (int y = 0; y + 1 < mesh.height() && mesh.height() <= max_grid_side; ++y) {
        Corridor row{mesh.line(y), {}, clearance, 1 - clearance, 0.5F};
        for (int x = 0; x < mesh.width(); ++x) row.across.push_back(mesh.at(x, y + 1) - mesh.at(x, y));
        if (length(row.across[mesh.width() / 2]) < thinnest_row) continue;
        Trace trace = tracer.trace(row);
        if (tracer.coverage(trace) >= min_skipped_line_coverage) mesh.insert_line(y-- + 1, std::move(trace.line));
    }
    return mesh.height() > before;
}

void grow_outward(const Tracer& tracer, GrownGrid& grid, Layout layout) {
    // A side is asked again whenever another has grown, since it then has more lines to judge by.
    int resting = 0;
    for (int side = 0; resting < 4 || side != 0; side = (side + 1) % 4, grid.mesh = grid.mesh.turned()) {
        if (resting >= 4) continue;
        Prospect prospect =
            grid.mesh.height() > max_grid_side + 1 ? Prospect{{}, Ending::cut} : look_below(tracer, grid.mesh, layout);
        grid.endings[side] = prospect.ending;
        resting = prospect.line ? 0 : resting + 1;
        if (prospect.line) grid.mesh.insert_line(grid.mesh.height(), std::move(*prospect.line));
    }
}

}  // namespace

GrownGrid grow_grid(const Tracer& tracer, const Mesh& seed, Layout layout) {
    constexpr float seed_error = 0.25F;
    constexpr float growth_error = 0.15F;
    constexpr int most_rounds = 3;
    GrownGrid grid{tracer.snapped(seed, seed_error)};
    bool finer = true;
    for (int round = 0; finer && round < most_rounds; ++round) {
        grow_outward(tracer, grid, layout);
        grid.mesh = tracer.snapped(grid.mesh, growth_error);
        finer = false;
        for (int turn = 0; turn < 4; ++turn, grid.mesh = grid.mesh.turned()) {
            if (turn < 2 && insert_skipped_lines(tracer, grid.mesh)) finer = true;
        }
    }
    return grid;
}

}  // namespace notebar
