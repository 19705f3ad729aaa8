#include "photo/warp/candidate.h"

#include <fmt/format.h>

#include <algorithm>
#include <numbers>
#include <span>

#include "photo/warp/stubs.h"

namespace notebar {
namespace {

// A line with less ink was not drawn: it is the open side of a grid, or was wiped out.
constexpr float min_drawn_coverage = 0.2F;
// Of the length of a seed's lines. Chance alignments in a texture show less.
constexpr float min_seed_coverage = 0.3F;
// Of a cell side's ten: magnets that fill their cells leave this much of it.
constexpr int min_inked_samples = 4;
// Of the inner cell sides. Below the first it is no grid; below the second it may be a rack of holes or a pattern.
constexpr float min_inked_sides = 0.35F;
constexpr float sure_inked_sides = 0.6F;
// Inner cell sides with ink: a 3x3 grid has 12.
constexpr std::size_t fewest_inked_sides = 8;
// A faint grid needs more, since a small one turns up by chance in any clutter.
constexpr std::size_t fewest_faint_sides = 40;
// In pixels of the photo: no magnet can be told in a cell smaller than the first, and no small one below the second.
constexpr float smallest_cell = 6;
constexpr float smallest_sure_cell = 9.5F;
// Of the picture's area. Keyboards and windows in the background make smaller grids than a far board does.
constexpr float min_picture_share = 0.012F;
constexpr float sure_picture_share = 0.022F;
// An inner row this much wider or narrower than the others hints at a line too few or too many.
constexpr float max_row_ratio = 1.65F;
// In cells, over a line's whole length.
constexpr float max_line_wander = 0.75F;
// In cells: a corner further outside the picture takes its magnet with it.
constexpr float max_corner_outside = 0.45F;
// In degrees. Near 45, steps and rows could be either way round.
constexpr float max_sure_roll = 42;

// How far the mesh is turned from upright, in radians.
float roll_of(const Mesh& mesh) {
    const Quad corners = mesh.outline();
    const cv::Point2f right = unit(corners[1] - corners[0] + corners[2] - corners[3]);
    const cv::Point2f down = unit(corners[3] - corners[0] + corners[2] - corners[1]);
    const cv::Point2f mean = right - perpendicular(down);
    return std::abs(std::atan2(mean.y, mean.x));
}

GrownGrid upright(GrownGrid grid) {
    const Quad corners = grid.mesh.outline();
    if ((corners[1] - corners[0]).cross(corners[3] - corners[0]) < 0) {
        grid.mesh = grid.mesh.mirrored();
        std::swap(grid.endings[1], grid.endings[3]);
    }
    for (int turn = 0; turn < 3 && roll_of(grid.mesh) > std::numbers::pi / 4; ++turn) {
        grid.mesh = grid.mesh.turned();
        std::rotate(grid.endings.begin(), grid.endings.begin() + 1, grid.endings.end());
    }
    return grid;
}

// Magnets stand on lines in this layout, so the ends of overshooting lines make no row, and nor do labels at those
// ends.
void drop_undrawn_borders(const Tracer& tracer, GrownGrid& grid) {
    // Of the other lines' coverage. Between the two lie both a row of labels and a line that is half under magnets.
    constexpr float min_border_share = 0.6F;
    constexpr float max_blank_share = 0.3F;
    constexpr float most_lines = 0.6F;
    Mesh& mesh = grid.mesh;
    for (int side = 0; side < 4; ++side, mesh = mesh.turned()) {
        while (mesh.height() > 2) {
            const float drawn = tracer.coverage(tracer.retrace(mesh, mesh.height() - 1, 0.1F)) / tracer.learned_share();
            Mesh inner = mesh.cropped({0, 0, mesh.width() - 1, mesh.height() - 2});
            if (drawn >= min_border_share) break;
            const Stubs stubs(tracer, inner);
            const bool unbroken = std::min(stubs.mean_share(0.1F, 0.4F), stubs.mean_share(0.4F, 0.85F)) >= most_lines;
            if (unbroken && drawn > max_blank_share) break;
            mesh = std::move(inner);
            const Ending ending = unbroken || drawn > max_blank_share ? Ending::unclear : Ending::loose;
            grid.endings[side] = std::max(grid.endings[side], ending);
        }
    }
}

bool has_odd_row(const Mesh& mesh) {
    const std::vector<float> depths = mesh.true_row_depths();
    const float usual = quantile(depths, 0.5F);
    const auto odd = [&](float depth) { return depth > max_row_ratio * usual || depth * max_row_ratio < usual; };
    return depths.size() > 2 && std::any_of(depths.begin() + 1, depths.end() - 1, odd);
}

// Whether a line leaves its own course for its neighbour's.
bool has_derailed_line(const Mesh& mesh) {
    const Mesh flat = mesh.mapped(Homography::between(mesh.outline(), rectangle_quad({{}, cv::Size2f(mesh.cells())})));
    for (const Polyline& line : flat.lines()) {
        const auto [highest, lowest] = std::ranges::minmax(line, {}, &cv::Point2f::y);
        if (lowest.y - highest.y > max_line_wander) return true;
    }
    // A derailed border takes the outline with it, and shows only in the depth of its row.
    for (const int y : {0, flat.height() - 2}) {
        std::vector<float> depths(flat.width());
        for (int x = 0; x < flat.width(); ++x) depths[x] = flat.at(x, y + 1).y - flat.at(x, y).y;
        const auto [least, most] = std::ranges::minmax(depths);
        if (most - least > max_line_wander) return true;
    }
    return false;
}

void weigh_inner_lines(const Tracer& tracer, Mesh mesh, Candidate& candidate) {
    candidate.inked_share = 1;
    for (const char* direction : {"level", "upright"}) {
        int sides = 0;
        int inked = 0;
        bool missing = has_odd_row(mesh) || has_derailed_line(mesh);
        for (int y = 1; y + 1 < mesh.height(); ++y) {
            const Trace trace = tracer.retrace(mesh, y, 0.06F);
            missing = missing || tracer.coverage(trace) < min_drawn_coverage;
            for (int x = 0; x + 1 < mesh.width(); ++x) {
                const auto depths = std::span(trace.depths).subspan(x * samples_a_segment, samples_a_segment);
                if (depths[samples_a_segment / 2] == Trace::unseen) continue;
                ++sides;
                if (std::ranges::count_if(depths, [&](float depth) { return tracer.is_ink(depth); }) >=
                    min_inked_samples) {
                    ++inked;
                    candidate.inked.push_back((trace.line[x] + trace.line[x + 1]) / (2 * tracer.tones().scale));
                }
            }
        }
        candidate.flawed = candidate.flawed || missing;
        if (missing)
            candidate.ruling.size_doubts.push_back(
                fmt::format("the grid's size is uncertain: one of its {} lines may be missing or stray", direction));
        candidate.inked_share =
            std::min(candidate.inked_share, static_cast<float>(inked) / static_cast<float>(std::max(sides, 1)));
        mesh = mesh.turned();
    }
}

void note_endings(const std::array<Ending, 4>& endings, cv::Size picture, Candidate& candidate) {
    Mesh mesh = candidate.ruling.mesh;
    const float slack = mesh.cell_size() * max_corner_outside;
    const cv::Rect2f allowed(cv::Point2f(-slack, -slack),
                             point_at(picture.width, picture.height) + cv::Point2f(slack, slack));
    for (int side = 0; side < 4; ++side, mesh = mesh.turned()) {
        const cv::Point2f corner = mesh.outline()[2];
        candidate.ruling.loose[side] = endings[side] == Ending::loose || endings[side] == Ending::unclear;
        if (endings[side] == Ending::cut) candidate.cut_side = side_names[side];
        if (candidate.whole() && !allowed.contains(corner)) candidate.cut_side = nearest_side(picture, corner);
        if (endings[side] == Ending::unclear) {
            candidate.ruling.size_doubts.push_back(
                fmt::format("the grid's size is uncertain: some of its lines go on at the {}", side_names[side]));
        } else if (endings[side] == Ending::touching) {
            candidate.ruling.size_doubts.push_back(
                fmt::format("the grid touches the {} edge of the picture and may go on beyond it", side_names[side]));
        }
    }
}

}  // namespace

std::optional<Candidate> grow_candidate(const TonePyramid& pyramid, Polarity polarity, const Mesh& seed,
                                        Layout layout) {
    if (!(seed.cell_size() >= smallest_cell)) return std::nullopt;
    const Tracer tracer(pyramid, polarity, seed);
    if (tracer.learned_share() < min_seed_coverage) return std::nullopt;
    GrownGrid grid = upright(grow_grid(tracer, tracer.from_photo(seed), layout));
    if (layout == Layout::lines) drop_undrawn_borders(tracer, grid);

    Candidate candidate{.ruling = {tracer.to_photo(grid.mesh), polarity, pyramid.filter()},
                        .pen_depth = tracer.pen_depth()};
    weigh_inner_lines(tracer, grid.mesh, candidate);
    const cv::Size cells = grid.mesh.cells();
    if (std::min(cells.width, cells.height) < 2 || candidate.inked.size() < fewest_inked_sides ||
        candidate.inked_share < min_inked_sides)
        return std::nullopt;

    if (candidate.inked_share < sure_inked_sides && candidate.inked.size() < fewest_faint_sides) return std::nullopt;

    const float picture_share =
        area_of(candidate.ruling.mesh.outline()) / static_cast<float>(pyramid.photo_size().area());
    if (picture_share < (candidate.inked_share < flawless_inked_share ? sure_picture_share : min_picture_share))
        return std::nullopt;

    note_endings(grid.endings, pyramid.photo_size(), candidate);
    std::vector<std::string>& doubts = candidate.ruling.doubts;
    if (candidate.inked_share < sure_inked_sides)
        doubts.emplace_back("many of the grid's lines are faint or hidden; it may be no ruled grid");
    if (picture_share < sure_picture_share || candidate.ruling.mesh.cell_size() < smallest_sure_cell) {
        doubts.emplace_back("the grid is too small in the picture to be read surely; move closer");
    }
    if (roll_of(grid.mesh) > max_sure_roll * std::numbers::pi / 180)
        doubts.emplace_back("the grid stands on a corner, so steps and rows may be swapped; hold the camera level");
    return candidate;
}

}  // namespace notebar
