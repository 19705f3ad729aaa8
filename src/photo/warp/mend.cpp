#include "photo/warp/mend.h"

#include <algorithm>
#include <map>

#include "score/grid_settings.h"

namespace notebar {
namespace {

// A line that the seed jumped over shows nearly as well as the others; a row of letters does not.
constexpr float min_skipped_line_coverage = 0.42F;
constexpr float min_skipped_line_share = 0.7F;
constexpr float max_stray_line_coverage = 0.2F;

bool insert_skipped_lines(const Tracer& tracer, Mesh& mesh) {
    // In pixels: a thinner row has no room for a line between its two.
    constexpr float thinnest_row = 12;
    constexpr float clearance = 0.28F;
    constexpr float min_double_row = 1.4F;
    std::map<int, Polyline, std::greater<>> found;
    for (int y = 0; y + 1 < mesh.height(); ++y) {
        if (mesh.row_depth(y) < thinnest_row) continue;
        Corridor row{mesh.line(y), {}, clearance, 1 - clearance, 0.5F};
        for (int x = 0; x < mesh.width(); ++x) row.across.push_back(mesh.at(x, y + 1) - mesh.at(x, y));
        Trace trace = tracer.trace(row);
        if (tracer.coverage(trace) >=
            std::max(min_skipped_line_coverage, min_skipped_line_share * tracer.learned_share()))
            found[y] = std::move(trace.line);
    }
    // Either most rows are double, or the few that are stand out by their depth. Wood grain is in a row like any other.
    if (2 * std::ssize(found) < mesh.height() - 1) {
        const std::vector<float> depths = mesh.true_row_depths();
        const float usual = quantile(depths, 0.3F);
        std::erase_if(found, [&](const auto& line) { return depths[line.first] < min_double_row * usual; });
    }
    if (mesh.height() + std::ssize(found) > max_grid_side + 1) return false;
    for (auto& [y, line] : found) mesh.insert_line(y + 1, std::move(line));
    return !found.empty();
}

// A seed may count a letter or a magnet as a crossing. Its line has no ink, and the drawn lines on either side are no
// further apart than others; across a line that glare has wiped out, they are twice as far.
bool remove_stray_lines(const Tracer& tracer, Mesh& mesh) {
    constexpr float max_merged_ratio = 1.4F;
    std::vector<int> drawn{0};
    for (int y = 1; y + 1 < mesh.height(); ++y) {
        if (tracer.coverage(tracer.retrace(mesh, y, 0.06F)) > max_stray_line_coverage) drawn.push_back(y);
    }
    drawn.push_back(mesh.height() - 1);
    if (std::ssize(drawn) == mesh.height() || drawn.size() < 4) return false;
    std::vector<float> depths;
    for (std::size_t i = 0; i + 1 < drawn.size(); ++i)
        depths.push_back(length(mesh.at(mesh.width() / 2, drawn[i + 1]) - mesh.at(mesh.width() / 2, drawn[i])));
    const float usual = quantile(depths, 0.4F);
    std::vector<Polyline> kept{mesh.line(0)};
    for (std::size_t i = 0; i < depths.size(); ++i) {
        for (int y = depths[i] < max_merged_ratio * usual ? drawn[i + 1] : drawn[i] + 1; y <= drawn[i + 1]; ++y)
            kept.push_back(mesh.line(y));
    }
    const bool removed = std::ssize(kept) < mesh.height();
    mesh = Mesh(std::move(kept));
    return removed;
}

// Two of the mesh's lines may have been drawn onto one line of ink.
bool remove_doubled_lines(Mesh& mesh) {
    constexpr float min_depth_ratio = 0.33F;
    const std::vector<float> depths = mesh.true_row_depths();
    const float usual = quantile(depths, 0.6F);
    std::vector<Polyline> kept{mesh.line(0)};
    for (int y = 0; y + 1 < mesh.height(); ++y) {
        if (depths[y] >= min_depth_ratio * usual) kept.push_back(mesh.line(y + 1));
    }
    const bool removed = std::ssize(kept) < mesh.height();
    mesh = Mesh(std::move(kept));
    return removed;
}

// A column of letters may cover half of a line's length, but none of it next to the crossings.
float coverage_beside_crossings(const Tracer& tracer, const Trace& trace) {
    Trace ends;
    for (std::size_t first = 0; first < trace.depths.size(); first += samples_a_segment) {
        ends.depths.insert(ends.depths.end(), {trace.depths[first + 1], trace.depths[first + samples_a_segment - 2]});
    }
    return tracer.coverage(ends);
}

}  // namespace

bool mend_lines(const Tracer& tracer, Mesh& mesh) {
    constexpr int most_halvings = 3;
    bool changed = false;
    for (int turn = 0; turn < 4; ++turn, mesh = mesh.turned()) {
        if (turn >= 2) continue;
        if (remove_doubled_lines(mesh)) changed = true;
        if (remove_stray_lines(tracer, mesh)) changed = true;
        for (int i = 0; i < most_halvings && insert_skipped_lines(tracer, mesh); ++i) changed = true;
    }
    return changed;
}

void join_wide_margins(const Tracer& tracer, Mesh& mesh) {
    constexpr int most_joined_lines = 2;
    // Of the other lines' coverage.
    constexpr float min_border_share = 0.7F;
    constexpr float max_letters_share = 0.3F;
    for (int side = 0; side < 4; ++side, mesh = mesh.turned()) {
        if (tracer.coverage(tracer.retrace(mesh, mesh.height() - 1, 0.06F)) < min_border_share * tracer.learned_share())
            continue;
        for (int joined = 0; joined < most_joined_lines && mesh.height() > 4; ++joined) {
            const int inner = mesh.height() - 2;
            if (coverage_beside_crossings(tracer, tracer.retrace(mesh, inner, 0.06F)) >
                max_letters_share * tracer.learned_share())
                break;
            std::vector<Polyline> lines = mesh.lines();
            lines.erase(lines.begin() + inner);
            mesh = Mesh(std::move(lines));
        }
    }
}

}  // namespace notebar
