#include "photo/warp/grid_fit.h"

#include <algorithm>

#include "photo/warp/extent.h"
#include "photo/warp/grid_scale.h"
#include "score/grid_settings.h"

namespace notebar {
namespace {

using Kind = GridMaps::Kind;

// Log odds. No one cell may outweigh many, however sure the network is of it.
constexpr float surest_cell = 6;
// In cells around the grid: enough to judge a row beyond it, and the next.
constexpr float straight_margin = 2.2F;

void weigh_cells(const GridMaps& maps, GridFit& fit) {
    const cv::Size size = fit.mesh.cells();
    for (cv::Mat1f* odds : {&fit.field, &fit.crossed, &fit.writing}) *odds = cv::Mat1f(size, unseen_odds);
    for (int cell = 0; cell < size.area(); ++cell) {
        const cv::Point index(cell % size.width, cell / size.width);
        cv::Vec2f sums;
        float writing = -surest_cell;
        int seen = 0;
        for (int i = 0; i < 9; ++i) {
            const cv::Point2f point =
                fit.mesh.position(cv::Point2f(index) + cv::Point2f(0.25F, 0.25F) + point_at(i % 3, i / 3) / 4);
            if (!maps.shows(point)) continue;
            sums += cv::Vec2f(std::clamp(maps.at(Kind::field, point), -surest_cell, surest_cell),
                              std::clamp(maps.at(Kind::crossed, point), -surest_cell, surest_cell));
            writing = std::max(writing, maps.at(Kind::writing, point));
            ++seen;
        }
        fit.writing(index) = writing;
        if (seen == 0) continue;
        fit.field(index) = sums[0] / static_cast<float>(seen);
        fit.crossed(index) = sums[1] / static_cast<float>(seen);
    }
}

std::vector<float> gaps_in_lines(const GridMaps& maps, const GridFit& fit, bool upright) {
    std::vector<float> gaps(upright ? fit.mesh.width() : fit.mesh.height());
    const int first = upright ? fit.cells.y : fit.cells.x;
    const int count = upright ? fit.cells.height : fit.cells.width;
    for (int line = 0; line < std::ssize(gaps); ++line) {
        for (int along = first; along < first + count; ++along) {
            const cv::Point2f index = upright ? point_at(2 * line, 2 * along + 1) : point_at(2 * along + 1, 2 * line);
            gaps[line] += probability(maps.at(Kind::gap, fit.mesh.position(index / 2))) / static_cast<float>(count);
        }
    }
    return gaps;
}

// The cell that has most in its favour, together with its neighbours.
cv::Rect likeliest_cell(const cv::Mat1f& odds) {
    cv::Rect best;
    float most = 0;
    for (int i = 0; i < static_cast<int>(odds.total()); ++i) {
        const cv::Rect cell(i % odds.cols, i / odds.cols, 1, 1);
        const float favour =
            std::min(odds(i), mean_odds(odds, cell - cv::Point(1, 1) + cv::Size(2, 2)) + surest_cell / 2);
        // Of equals, the one nearest the middle, where the grid that was aimed at lies.
        const float aside = length(cv::Point2f(cell.tl()) - point_at(odds.cols - 1, odds.rows - 1) / 2);
        if (const float score = favour / (1 + aside / 2); score > most) std::tie(best, most) = std::pair(cell, score);
    }
    return best;
}

}  // namespace

float GridFit::support_within(const cv::Rect& part) const {
    // The border's crossings are left out, since an open grid has none.
    const cv::Rect inner(part.tl() * 2 + cv::Point(1, 1), part.br() * 2);
    return static_cast<float>(cv::sum(support(inner))[0]) /
           static_cast<float>(part.area() + (part.width - 1) * (part.height - 1));
}

std::optional<GridFit> fit_lattice(const GridMaps& maps, const Lattice& lattice, bool on_crossings) {
    const cv::Rect around = lattice.cells() - cv::Point(2, 2) + cv::Size(4, 4);
    GridFit fit{.mesh = lattice.mesh(around), .support = cv::Mat1f::zeros(around.size() * 2 + cv::Size(1, 1))};
    for (const auto& [index, landmark] : lattice.sites())
        fit.support(cv::Point(index.first, index.second) - around.tl() * 2) = landmark.strength;
    weigh_cells(maps, fit);
    const cv::Mat1f& odds = on_crossings ? fit.crossed : fit.field;
    const cv::Rect start = likeliest_cell(odds);
    if (start.empty()) return std::nullopt;
    fit.cells = best_extent(odds, start);
    if (std::max(fit.cells.width, fit.cells.height) > max_grid_side) return std::nullopt;
    fit.upright_gaps = gaps_in_lines(maps, fit, true);
    fit.level_gaps = gaps_in_lines(maps, fit, false);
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
        if (std::ranges::all_of(guess.mapped(maps.to_photo().inverse()).outline(),
                                [&](cv::Point2f corner) { return judged.contains(corner); }))
            break;
    }
    return fit;
}

}  // namespace notebar
