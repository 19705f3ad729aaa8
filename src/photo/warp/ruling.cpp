#include "photo/warp/ruling.h"

#include <algorithm>
#include <numbers>

#include "photo/warp/extent.h"
#include "photo/warp/ink.h"

namespace notebar {
namespace {

// Log odds for each cell of a side: below this, one row more or fewer is a serious rival.
constexpr float sure_margin = 1.2F;
// From here up, ink beyond the border is more likely a frame's or a label's than the grid's.
constexpr float plain_margin = 4;
// Few landmarks say less than many, so the second is added, divided by the number of cells.
constexpr float sure_support = 0.55F;
constexpr float few_cells_support = 0.4F;
// Of a line's length.
constexpr float missing_line_share = 0.7F;
// Of a row's depth one cell earlier.
constexpr float depth_jump = 1.5F;
// Fewer may be a window's panes, or a corner of the board.
constexpr int fewest_sure_cells = 8;
// A rhythm of one bar.
constexpr int fewest_sure_in_a_row = 4;
// In cells, between the border and the picture's edge. Within the first there is no telling whether the lines go on;
// a corner may be out of view by the second.
constexpr float least_edge_room = 0.13F;
constexpr float corner_slack = 0.45F;
// Of the picture's area.
constexpr float sure_picture_share = 0.02F;
constexpr float max_sure_roll = 38 * std::numbers::pi_v<float> / 180;

// In cells; negative beyond the edge.
float room_to_edge(cv::Size picture, cv::Point2f point, float cell) {
    const cv::Point2f far = point_at(picture.width, picture.height) - point;
    return std::min({point.x, point.y, far.x, far.y}) / cell;
}

// Whether three cells in a row of a strip are marked.
bool has_run(const cv::Mat1b& marked, const cv::Rect& strip) {
    const cv::Rect known = strip & cv::Rect({}, marked.size());
    int run = 0;
    for (int i = 0; i < known.area() && run < 3; ++i)
        run = marked(known.tl() + cv::Point(i % known.width, i / known.width)) != 0 ? run + 1 : 0;
    return run == 3;
}

void judge_sides(const GridFit& fit, const cv::Mat3b& photo, Ruling& ruling) {
    const cv::Size picture = photo.size();
    const cv::Mat1f& odds = fit.odds();
    const cv::Size cells = ruling.mesh.cells();
    // An open grid's lines may run on to the edge, and its outer cells need only show. A closed grid that is cut off
    // looks open too, but not on three sides.
    const int open_sides = cells.width + cells.height - ruling.crossed.width - ruling.crossed.height;
    const bool is_open = open_sides >= 3;
    Mesh mesh = ruling.mesh;
    for (int side = 0; side < 4; ++side, mesh = mesh.turned()) {
        const int last = mesh.height() - 1;
        std::vector<float> rooms(mesh.width());
        for (int x = 0; x < mesh.width(); ++x)
            rooms[x] = room_to_edge(picture, mesh.at(x, last), length(mesh.at(x, last) - mesh.at(x, last - 1)));
        const float room = quantile(rooms, 0.5F);
        const auto outmost = static_cast<int>(std::ranges::min_element(rooms) - rooms.begin());
        const bool seems_open = (strip_along({{}, cells}, side, 0) & ruling.crossed).empty();
        const bool may_go_on = margin_at(odds, fit.cells, side) < sure_margin ||
                               has_run(odds > sure_margin, strip_along(fit.cells, side, 1));
        const bool stops_short = has_run(odds < unseen_odds, strip_along(fit.cells, side, 0));
        const bool runs_on = !is_open && runs_on_to_edge(photo, mesh, rooms);
        const bool reaches_edge = runs_on && margin_at(odds, fit.cells, side) < plain_margin;
        if (reaches_edge ||
            room < (is_open                         ? -corner_slack
                    : seems_open && open_sides == 1 ? least_edge_room
                                                    : -least_edge_room) ||
            (!is_open && rooms[outmost] < -corner_slack)) {
            ruling.cut_side = nearest_side(picture, mesh.at(outmost, last));
        } else if (runs_on || quantile(rooms, 0.8F) < least_edge_room) {
            if (is_open && cells.area() <= 9) continue;
            ruling.doubts.push_back({.kind = DoubtKind::touches_edge, .side = static_cast<Side>(side)});
        } else if (may_go_on || stops_short) {
            ruling.doubts.push_back(
                {.kind = DoubtKind::uncertain_side,
                 .side = static_cast<Side>(side),
                 .strength = probability(-std::min(margin_at(odds, fit.cells, side), sure_margin))});
        }
    }
}

// `mesh` is turned if the row is `upright`.
Side part_of(bool upright, int row, const Mesh& mesh) {
    const int third = 3 * row / mesh.cells().height;
    return third == 1 ? Side::middle : static_cast<Side>((upright ? 3 : 2) - third);
}

void judge_lines(const GridFit& fit, bool upright, Ruling& ruling) {
    const Mesh mesh = upright ? ruling.mesh.turned() : ruling.mesh;
    for (int line = 0; line < mesh.cells().height; ++line) {
        // A row whose depth jumps has its line on two different ones.
        // One node astray is the network's own slip.
        const auto depth_near = [&](int x) {
            std::vector<float> depths;
            for (int at = std::clamp(x - 1, 0, std::max(0, mesh.width() - 3));
                 std::ssize(depths) < 3 && at < mesh.width(); ++at)
                depths.push_back(length(mesh.at(at, line + 1) - mesh.at(at, line)));
            return quantile(std::move(depths), 0.5F);
        };
        bool jumps = false;
        for (int x = 1; x < mesh.width(); ++x) {
            const auto [thin, deep] = std::minmax({depth_near(x - 1), depth_near(x)});
            jumps = jumps || deep > depth_jump * thin;
        }
        if (!jumps && (line == 0 || fit.gap_share(upright, line) < missing_line_share)) continue;
        ruling.doubts.push_back(
            {.kind = jumps ? DoubtKind::stray_line : DoubtKind::missing_line, .side = part_of(upright, line, mesh)});
        return;
    }
}

// Two thin rows may have been taken for one.
void judge_insides(const cv::Mat3b& photo, bool upright, Ruling& ruling) {
    const Mesh mesh = upright ? ruling.mesh.turned() : ruling.mesh;
    const std::vector<float> within = contrasts_within_rows(photo, mesh);
    const auto plainest = std::ranges::max_element(within);
    // Half as plain as the grid's lines, and far plainer than in other rows: on lined paper, they all have some.
    if (*plainest <= quantile(line_contrasts(photo, mesh, 0, mesh.cells().width), 0.5F) / 2 ||
        *plainest <= 3 * quantile(within, 0.5F))
        return;
    ruling.doubts.push_back({.kind = upright ? DoubtKind::line_inside_column : DoubtKind::line_inside_row,
                             .side = part_of(upright, static_cast<int>(plainest - within.begin()), mesh)});
}

}  // namespace

float weight_of(const Ruling& ruling) {
    return ruling.support * ruling.support *
           std::sqrt(static_cast<float>(ruling.mesh.cells().area()) * area_of(ruling.mesh.outline()));
}

Ruling ruling_of(const GridFit& fit, const cv::Mat3b& photo) {
    const cv::Rect crossed = best_extent(fit.crossed(fit.cells), {{}, fit.cells.size()});
    Ruling ruling{.mesh = fit.mesh.cropped(fit.cells),
                  .crossed = crossed,
                  .support = fit.support_within(fit.cells),
                  .writing = {fit.writing.values, fit.cells.tl()},
                  .fit = fit};
    for (const bool upright : {true, false}) judge_lines(fit, upright, ruling);
    for (const bool upright : {true, false}) judge_insides(photo, upright, ruling);
    judge_sides(fit, photo, ruling);
    const cv::Size places = fit.cells.size() + (fit.on_crossings ? cv::Size(1, 1) : cv::Size());
    if (places.area() < (places.height == 1 ? fewest_sure_in_a_row : fewest_sure_cells))
        ruling.doubts.push_back({DoubtKind::small_grid});
    judge_placement(ruling, photo.size());
    return ruling;
}

Ruling on_its_crossings(const Ruling& ruling, const cv::Mat3b& photo) {
    if (!ruling.fit || ruling.crossed.size() == ruling.mesh.cells()) return ruling;
    GridFit fit = *ruling.fit;
    fit.on_crossings = true;
    fit.cells = ruling.crossed + fit.cells.tl();
    return ruling_of(fit, photo);
}

void judge_placement(Ruling& ruling, cv::Size picture) {
    const Quad outline = ruling.mesh.outline();
    if (ruling.support < sure_support + few_cells_support / static_cast<float>(ruling.mesh.cells().area()))
        ruling.doubts.push_back({.kind = DoubtKind::faint_lines, .strength = 1 - ruling.support});
    if (!ruling.is_staff && area_of(outline) < sure_picture_share * static_cast<float>(picture.area()))
        ruling.doubts.push_back({DoubtKind::far_grid});
    const cv::Point2f right = unit(outline[1] + outline[2] - outline[0] - outline[3]) -
                              perpendicular(unit(outline[2] + outline[3] - outline[0] - outline[1]));
    if (!ruling.is_staff && std::abs(std::atan2(right.y, right.x)) > max_sure_roll)
        ruling.doubts.push_back({DoubtKind::rolled});
}

Side nearest_side(cv::Size picture, cv::Point2f point) {
    const cv::Point2f far = point_at(picture.width, picture.height) - point;
    const std::array distances{far.y, far.x, point.y, point.x};
    return static_cast<Side>(std::ranges::min_element(distances) - distances.begin());
}

}  // namespace notebar
