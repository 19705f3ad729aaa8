#include "photo/warp/grid_fit.h"

#include <algorithm>

#include "photo/warp/extent.h"
#include "photo/warp/grid_scale.h"
#include "photo/warp/ink.h"
#include "score/grid_settings.h"

namespace notebar {
namespace {

using Kind = GridMaps::Kind;

// Log odds. No one cell may outweigh many, however sure the network is of it.
constexpr float surest_cell = 6;
// In cells around the grid: enough to judge a row beyond it, and the next.
constexpr float straight_margin = 2.2F;

// Even a child's cell is nearly a parallelogram. One that is not has a corner on something else.
float most_odds_for(const Mesh& mesh, cv::Point cell) {
    // In cells, by which a corner misses where the other three put it: up to the first is usual, and the second is not.
    constexpr float usual_twist = 0.2F;
    constexpr float odd_twist = 0.6F;
    const Quad corners = mesh.cropped({cell, cv::Size(1, 1)}).outline();
    const float twist = length(corners[0] + corners[2] - corners[1] - corners[3]) / std::sqrt(area_of(corners) + 1);
    return surest_cell * std::clamp(1 - 2 * (twist - usual_twist) / (odd_twist - usual_twist), -1.F, 1.F);
}

void weigh_cells(const GridMaps& maps, GridFit& fit) {
    const cv::Size size = fit.mesh.cells();
    for (cv::Mat1f* odds : {&fit.field, &fit.crossed}) *odds = cv::Mat1f(size, unseen_odds);
    for (int cell = 0; cell < size.area(); ++cell) {
        const cv::Point index(cell % size.width, cell / size.width);
        cv::Vec2f sums;
        int seen = 0;
        // A cell that the picture cuts off is judged by whatever shows of it.
        const auto shown = std::ranges::count_if(rectangle_quad({index, cv::Size(1, 1)}), [&](cv::Point2f corner) {
            return maps.shows(fit.mesh.position(corner));
        });
        const int side = shown == 4 ? 3 : shown == 0 ? 0 : 7;
        for (int i = 0; i < side * side; ++i) {
            const cv::Point2f point =
                fit.mesh.position(cv::Point2f(index) + point_at(i % side + 1, i / side + 1) / (side + 1));
            if (!maps.shows(point)) continue;
            sums += cv::Vec2f(std::clamp(maps.at(Kind::field, point), -surest_cell, surest_cell),
                              std::clamp(maps.at(Kind::crossed, point), -surest_cell, surest_cell));
            ++seen;
        }
        // A sliver may be no more than the breadth of the border, so it can only speak against.
        if (seen == 0 || (6 * seen < side * side && sums[0] > 0)) continue;
        const float most = most_odds_for(fit.mesh, index);
        fit.field(index) = std::min(most, sums[0] / static_cast<float>(seen));
        fit.crossed(index) = std::min(most, sums[1] / static_cast<float>(seen));
    }
}

// Outside the grid and in its outer rows. `mesh` lies in the maps, and starts at the cell `first` of the fit.
WritingMap writing_around(const GridMaps& maps, const GridFit& fit, const Mesh& mesh, cv::Point2f first) {
    constexpr int per_cell = WritingMap::per_cell;
    const cv::Rect inner((fit.cells.tl() + cv::Point(2, 2)) * per_cell, (fit.cells.size() - cv::Size(4, 4)) * per_cell);
    WritingMap writing{cv::Mat1f::zeros(fit.mesh.cells() * per_cell)};
    for (int y = 0; y < writing.values.rows; ++y) {
        for (int x = 0; x < writing.values.cols; ++x) {
            if (inner.contains({x, y})) continue;
            const cv::Point2f point = mesh.position((point_at(x, y) + cv::Point2f(0.5F, 0.5F)) / per_cell - first);
            if (maps.shows(point)) writing.values(y, x) = probability(maps.at(Kind::writing, point));
        }
    }
    return writing;
}

cv::Mat1f gaps_in(const GridMaps& maps, const GridFit& fit) {
    cv::Mat1f gaps(fit.support.size());
    for (int y = 0; y < gaps.rows; ++y) {
        for (int x = 0; x < gaps.cols; ++x)
            gaps(y, x) = probability(maps.at(Kind::gap, fit.mesh.position(point_at(x, y) / 2)));
    }
    return gaps;
}

// A line that was never drawn is a gap, and beside the border it is no reason for the grid to end.
void find_undrawn_lines(const cv::Mat3b& photo, bool upright, GridFit& fit) {
    // Of the usual line's contrast, which must itself be at least the third.
    constexpr float undrawn_share = 0.1F;
    constexpr float drawn_share = 0.6F;
    constexpr float plain_ruling = 0.3F;
    const cv::Rect cells = upright ? cv::Rect(fit.cells.y, fit.cells.x, fit.cells.height, fit.cells.width) : fit.cells;
    const Mesh mesh = upright ? fit.mesh.transposed() : fit.mesh;
    const std::vector<float> contrasts = line_contrasts(photo, mesh, cells.x, cells.br().x);
    const float usual = quantile({contrasts.begin() + cells.y, contrasts.begin() + cells.br().y + 1}, 0.5F);
    for (int line = cells.y; line <= cells.br().y && usual > plain_ruling; ++line) {
        if (contrasts[line] > undrawn_share * usual ||
            step_across(photo, mesh, line, cells.x, cells.br().x) > plain_ruling)
            continue;
        // Between two rows of boxes there is a line to either side.
        const auto runs_at = [&](float aside) {
            std::vector<float> pieces;
            for (int x = cells.x; x < cells.br().x; ++x) {
                const cv::Point2f middle = point_at(x, line) + cv::Point2f(0.5F, aside);
                const cv::Point2f at = mesh.position(middle);
                pieces.push_back(ridge_through(photo, {at}, mesh.position(middle + cv::Point2f(0, 1)) - at).contrast);
            }
            return quantile(std::move(pieces), 0.5F) > drawn_share * usual;
        };
        if (runs_at(-0.23F) && runs_at(0.23F)) continue;
        (upright ? fit.gaps.col(2 * line) : fit.gaps.row(2 * line)) = 1;
        if (line != cells.y && line != cells.br().y) continue;
        const int next = line == cells.y ? line - 1 : line + 1;
        const cv::Rect beyond = strip_along(fit.cells, (line == cells.y ? 2 : 0) + (upright ? 1 : 0), 1);
        if (next < 0 || next == std::ssize(contrasts) || contrasts[next] < drawn_share * usual ||
            mean_odds(fit.field, beyond) < -surest_cell / 4)
            continue;
        fit.field(beyond) = surest_cell;
        fit.cells |= beyond;
    }
}

// Spare magnets beside a grid look like a row of it. Where the network is unsure, a row that no line enters is none.
void drop_unruled_row(const cv::Mat3b& photo, int side, GridFit& fit) {
    // Of the lines' contrast in the next row.
    constexpr float entering_share = 0.3F;
    const auto entering = [&](const cv::Rect& strip, float share = 0.5F) {
        const Mesh row = fit.mesh.cropped(strip);
        return quantile(line_contrasts(photo, side % 2 == 0 ? row.transposed() : row, 0, 1), share);
    };
    for (const int out : {0, 1}) {
        const cv::Rect outer = strip_along(fit.cells, side, out);
        const cv::Rect inner = strip_along(fit.cells, side, out - 1);
        if ((inner & fit.cells) != inner || (outer & cv::Rect({}, fit.field.size())) != outer) return;
        const float odds = mean_odds(fit.field, outer);
        if (std::abs(odds) > surest_cell / 3 || odds == unseen_odds || entering(inner) <= plain_contrast ||
            entering(outer, out == 0 ? 0.5F : 0.8F) >= entering_share * entering(inner))
            continue;
        fit.field(outer) = -surest_cell;
        fit.cells = inner | strip_along(fit.cells, (side + 2) % 4, 0);
        return;
    }
}

void check_with_ink(const cv::Mat3b& photo, const GridMaps& maps, GridFit& fit) {
    fit.mesh = drawn_onto_ink(photo, fit.mesh);
    for (const bool upright : {false, true}) {
        if (!fit.on_crossings) find_undrawn_lines(photo, upright, fit);
    }
    for (int side = 0; side < 4 && !fit.on_crossings; ++side) drop_unruled_row(photo, side, fit);
    // Labels are cut out where the grid's own lines lead, which is not quite where the lattice goes on.
    fit.writing =
        writing_around(maps, fit, fit.mesh.cropped(fit.cells).mapped(maps.to_photo().inverse()), fit.cells.tl());
}

// The cell that has most in its favour, together with its neighbours. It must touch a landmark of its own lattice,
// or a grid that was found already would be found again.
cv::Rect likeliest_cell(const cv::Mat1f& odds, const cv::Mat1f& support) {
    cv::Rect best;
    float most = 0;
    for (int i = 0; i < static_cast<int>(odds.total()); ++i) {
        const cv::Rect cell(i % odds.cols, i / odds.cols, 1, 1);
        if (cv::countNonZero(support(cv::Rect(cell.tl() * 2, cv::Size(3, 3)))) == 0) continue;
        const float favour =
            std::min(odds(i), mean_odds(odds, cell - cv::Point(1, 1) + cv::Size(2, 2)) + surest_cell / 2);
        // Of equals, the one nearest the middle, where the grid that was aimed at lies.
        const float aside = length(cv::Point2f(cell.tl()) - point_at(odds.cols - 1, odds.rows - 1) / 2);
        if (const float score = favour / (1 + aside / 2); score > most) std::tie(best, most) = std::pair(cell, score);
    }
    return best;
}

}  // namespace

float WritingMap::at(cv::Point2f place) const {
    const cv::Point2f exact = (place + cv::Point2f(origin)) * per_cell;
    const cv::Point index(cvFloor(exact.x), cvFloor(exact.y));
    return cv::Rect({}, values.size()).contains(index) ? values(index) : 0;
}

float WritingMap::share_along(const cv::Rect& cells, float least) const {
    int written = 0;
    for (int i = 0; i < cells.area(); ++i) {
        const cv::Point corner = (cells.tl() + origin + cv::Point(i % cells.width, i / cells.width)) * per_cell;
        const cv::Rect middle =
            cv::Rect(corner + cv::Point(2, 2), cv::Size(per_cell - 4, per_cell - 4)) & cv::Rect({}, values.size());
        written += !middle.empty() && cv::norm(values(middle), cv::NORM_INF) > least ? 1 : 0;
    }
    return static_cast<float>(written) / static_cast<float>(std::max(cells.area(), 1));
}

float GridFit::gap_share(bool upright, int line) const {
    const int count = upright ? cells.height : cells.width;
    float sum = 0;
    for (int along = 0; along < count; ++along)
        sum +=
            gaps(cells.tl() * 2 + (upright ? cv::Point(2 * line, 2 * along + 1) : cv::Point(2 * along + 1, 2 * line)));
    return sum / static_cast<float>(count);
}

float GridFit::support_within(const cv::Rect& part) const {
    // The border's crossings are left out, since an open grid has none.
    const cv::Rect inner(part.tl() * 2 + cv::Point(1, 1), part.br() * 2);
    return static_cast<float>(cv::sum(support(inner))[0]) /
           static_cast<float>(part.area() + (part.width - 1) * (part.height - 1));
}

std::optional<GridFit> fit_lattice(const GridMaps& maps, const Lattice& lattice, bool on_crossings) {
    const cv::Rect around = lattice.cells() - cv::Point(2, 2) + cv::Size(4, 4);
    GridFit fit{.mesh = lattice.mesh(around),
                .on_crossings = on_crossings,
                .support = cv::Mat1f::zeros(around.size() * 2 + cv::Size(1, 1))};
    for (const auto& [index, landmark] : lattice.sites())
        fit.support(cv::Point(index.first, index.second) - around.tl() * 2) = landmark.strength;
    weigh_cells(maps, fit);
    const cv::Mat1f& odds = fit.odds();
    const cv::Rect start = likeliest_cell(odds, fit.support);
    if (start.empty()) return std::nullopt;
    fit.cells = best_extent(odds, start);
    if (std::max(fit.cells.width, fit.cells.height) > max_grid_side) return std::nullopt;
    fit.gaps = gaps_in(maps, fit);
    fit.mesh = fit.mesh.mapped(maps.to_photo());
    return fit;
}

std::optional<GridFit> refit_grid(const cv::Mat3b& photo, Mesh guess, bool on_crossings, bool look_twice) {
    constexpr int most_rounds = 5;
    std::optional<GridFit> fit;
    for (int round = 0; round < most_rounds; ++round) {
        guess = guess.upright();
        if (!is_convex(guess.outline())) return fit;
        const float margin = straight_margin + static_cast<float>(round);
        const GridMaps maps =
            GridMaps::of_part(photo, guess.outline(), guess.cells(), straight_cell, margin, look_twice);
        const cv::Rect2f aimed(cv::Point2f(margin, margin) * straight_cell, cv::Size2f(guess.cells()) * straight_cell);
        const std::vector<Lattice> lattices = link_landmarks(landmarks_in(maps));
        const auto heaviest = std::ranges::max_element(lattices, {}, [&](const Lattice& lattice) {
            return std::ranges::count_if(lattice.sites(),
                                         [&](const auto& site) { return aimed.contains(site.second.at); });
        });
        fit = heaviest == lattices.end() ? std::nullopt : fit_lattice(maps, *heaviest, on_crossings);
        if (!fit) return std::nullopt;
        guess = fit->mesh.cropped(fit->cells);
        // The row beyond each side has to have been in view.
        const cv::Point2f room = cv::Point2f(1, 1) * ((margin - 1) * straight_cell);
        const cv::Rect2f judged(aimed.tl() - room, aimed.br() + room);
        const auto was_judged = [&](cv::Point2f corner) { return judged.contains(corner); };
        if (round + 1 < most_rounds &&
            !std::ranges::all_of(guess.mapped(maps.to_photo().inverse()).outline(), was_judged))
            continue;
        check_with_ink(photo, maps, *fit);
        break;
    }
    return fit;
}

}  // namespace notebar
