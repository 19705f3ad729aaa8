#include "photo/warp/ruling.h"

#include <fmt/format.h>

#include <algorithm>
#include <numbers>

#include "photo/warp/extent.h"

namespace notebar {
namespace {

// Log odds for each cell of a side: below this, one row more or fewer is a serious rival.
constexpr float sure_margin = 1.2F;
constexpr float sure_support = 0.55F;
// Of a line's length.
constexpr float missing_line_share = 0.7F;
// Of the usual row's depth, either way. Children's cells stay within it.
constexpr float odd_row_ratio = 1.85F;
// Fewer may be a window's panes, or a corner of the board.
constexpr int fewest_sure_cells = 8;
// In cells, between the border and the picture's edge. A corner may be this far out of view, and within this of the
// edge there is no telling whether the lines go on.
constexpr float edge_slack = 0.18F;
// Of the picture's area.
constexpr float sure_picture_share = 0.02F;
constexpr float max_sure_roll = 38 * std::numbers::pi_v<float> / 180;

// In cells; negative beyond the edge.
float room_to_edge(cv::Size picture, cv::Point2f point, float cell) {
    const cv::Point2f far = point_at(picture.width, picture.height) - point;
    return std::min({point.x, point.y, far.x, far.y}) / cell;
}

// Whether three cells in a row beyond the side look like the grid's own, though most there do not.
bool partly_goes_on(const cv::Mat1f& odds, const cv::Rect& beyond) {
    const cv::Rect known = beyond & cv::Rect({}, odds.size());
    int run = 0;
    for (int i = 0; i < known.area() && run < 3; ++i)
        run = odds(known.tl() + cv::Point(i % known.width, i / known.width)) > sure_margin ? run + 1 : 0;
    return run == 3;
}

void judge_sides(const GridFit& fit, cv::Size picture, bool on_crossings, Ruling& ruling) {
    const cv::Mat1f& odds = on_crossings ? fit.crossed : fit.field;
    const float cell = ruling.mesh.cell_size();
    Mesh mesh = ruling.mesh;
    for (int side = 0; side < 4; ++side, mesh = mesh.turned()) {
        const cv::Rect beyond = strip_along(fit.cells, side, 1);
        if (const cv::Rect known = beyond & cv::Rect({}, odds.size()); !known.empty())
            ruling.written.at(side) =
                static_cast<float>(cv::countNonZero(fit.writing(known) > 0)) / static_cast<float>(known.area());
        const Polyline& border = mesh.line(mesh.height() - 1);
        const auto room = [&](cv::Point2f point) { return room_to_edge(picture, point, cell); };
        const cv::Point2f middle = border[border.size() / 2];
        const cv::Point2f outmost = *std::ranges::min_element(border, {}, room);
        // An open side's lines may run on to the edge: its cells need only show.
        const bool open = (strip_along(fit.cells, side, 0) & (ruling.crossed + fit.cells.tl())).empty();
        if (room(open ? middle : outmost) < (open ? -2 : -1) * edge_slack &&
            (open || room(middle) < edge_slack || room(outmost) < -3 * edge_slack)) {
            ruling.cut_side = nearest_side(picture, outmost);
        } else if (room(middle) < edge_slack && (!open || ruling.mesh.cells().area() > 9)) {
            ruling.size_doubts.push_back(fmt::format(
                "the grid touches the {} edge of the picture and may go on beyond it", side_names.at(side)));
        } else if (room(middle) >= edge_slack &&
                   (margin_at(odds, fit.cells, side) < sure_margin || partly_goes_on(odds, beyond))) {
            ruling.size_doubts.push_back(
                fmt::format("the grid's size is uncertain: it may have one {} more or fewer at the {}",
                            side % 2 == 0 ? "row" : "column", side_names.at(side)));
        }
    }
}

void judge_lines(const GridFit& fit, bool upright, Ruling& ruling) {
    const std::vector<float>& gaps = upright ? fit.upright_gaps : fit.level_gaps;
    const int first = upright ? fit.cells.x : fit.cells.y;
    const std::vector<float> depths = (upright ? ruling.mesh.turned() : ruling.mesh).true_row_depths();
    const float usual = quantile(depths, 0.5F);
    for (int line = 0; line < std::ssize(depths); ++line) {
        const bool odd = std::max(depths[line] / usual, usual / depths[line]) > odd_row_ratio;
        if (!odd && (line == 0 || gaps[first + line] < missing_line_share)) continue;
        const int third = 3 * line / static_cast<int>(depths.size());
        ruling.size_doubts.push_back(fmt::format("the grid's size is uncertain: a line seems to be {} near the {}",
                                                 odd && depths[line] < usual ? "stray" : "missing",
                                                 third == 1 ? "middle" : side_names.at((upright ? 3 : 2) - third)));
        return;
    }
}

}  // namespace

Ruling ruling_of(const GridFit& fit, cv::Size picture, bool on_crossings) {
    const cv::Rect crossed = best_extent(fit.crossed(fit.cells), {{}, fit.cells.size()});
    Ruling ruling{
        .mesh = fit.mesh.cropped(fit.cells), .crossed = crossed, .support = fit.support_within(fit.cells), .fit = fit};
    judge_sides(fit, picture, on_crossings, ruling);
    for (const bool upright : {true, false}) judge_lines(fit, upright, ruling);
    if ((fit.cells.size() + (on_crossings ? cv::Size(1, 1) : cv::Size())).area() < fewest_sure_cells)
        ruling.size_doubts.emplace_back("the grid is unusually small; it may be only a part of the board");
    judge_placement(ruling, picture);
    return ruling;
}

void judge_placement(Ruling& ruling, cv::Size picture) {
    const Quad outline = ruling.mesh.outline();
    const char* what = ruling.is_staff ? "staff" : "grid";
    if (ruling.support < sure_support)
        ruling.doubts.push_back(
            fmt::format("many of the {0}'s lines are faint or hidden; it may be no ruled {0}", what));
    if (!ruling.is_staff && area_of(outline) < sure_picture_share * static_cast<float>(picture.area()))
        ruling.doubts.emplace_back("the grid is too small in the picture to be read surely; move closer");
    const cv::Point2f right = unit(outline[1] + outline[2] - outline[0] - outline[3]) -
                              perpendicular(unit(outline[2] + outline[3] - outline[0] - outline[1]));
    if (!ruling.is_staff && std::abs(std::atan2(right.y, right.x)) > max_sure_roll)
        ruling.doubts.emplace_back(
            "the grid stands on a corner, so steps and rows may be swapped; hold the camera level");
}

std::string nearest_side(cv::Size picture, cv::Point2f point) {
    const cv::Point2f far = point_at(picture.width, picture.height) - point;
    using Side = std::pair<float, const char*>;
    const std::array sides{Side{point.x, "left"}, Side{far.x, "right"}, Side{point.y, "top"}, Side{far.y, "bottom"}};
    return std::ranges::min_element(sides, {}, &Side::first)->second;
}

}  // namespace notebar
