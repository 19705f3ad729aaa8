#include "photo/detect/placing.h"

#include <algorithm>

namespace notebar {
namespace {

// In steps or rows from the middle of a place; at 0.5 a magnet is exactly between two.
constexpr float astride_offset = 0.41F;
// Outward from the grid; spares are parked further off than this.
constexpr float in_step_offset = 0.14F;
// In cells. Magnets closer together than this are a heap of spares.
constexpr float heap_spacing = 0.85F;
// With the wrong layout, most magnets lie about half a cell off both ways.
constexpr float misplaced_offset = 0.3F;
constexpr float misplaced_share = 0.7F;
// In cells. Game boards print dots up to this size on crossings, for stones about twice as large.
constexpr float largest_printed_dot = 0.5F;
constexpr float min_stone_ratio = 1.6F;
// Tiles, keys and the holes of a rack fill the grid, and lie more evenly (in cells) than any hand places magnets.
constexpr float pattern_share = 0.7F;
constexpr float pattern_scatter = 0.035F;

// Small, black and right on a crossing.
bool looks_like_a_dot(const Mesh& lines, const Sighting& sighting, float cell_size) {
    constexpr float max_stray = 0.12F;  // cells
    if (sighting.diameter > largest_printed_dot * cell_size) return false;
    const cv::Point2f index = lines.locate(sighting.centre);
    return (sighting.colors[0] == Color::black || sighting.confidence < sure_confidence) &&
           length(index - cv::Point2f(cv::Point(index))) < max_stray;
}

// What looks like a dot is one if the other magnets are much larger. With none to compare, a person must look.
std::vector<Sighting> without_printed_dots(const Mesh& lines, std::vector<Sighting> sightings,
                                           std::vector<Doubt>& doubts) {
    const float cell_size = lines.cell_size();
    std::vector<float> diameters;
    for (const Sighting& sighting : sightings) {
        if (sighting.confidence >= sure_confidence && !looks_like_a_dot(lines, sighting, cell_size))
            diameters.push_back(sighting.diameter);
    }
    const float usual = quantile(diameters, 0.5F);
    std::erase_if(sightings, [&](const Sighting& sighting) {
        const bool too_small =
            diameters.empty() ? sighting.confidence < magnet_confidence : usual > min_stone_ratio * sighting.diameter;
        return too_small && looks_like_a_dot(lines, sighting, cell_size);
    });
    if (diameters.empty() && std::ranges::any_of(sightings, [&](const Sighting& sighting) {
            return looks_like_a_dot(lines, sighting, cell_size);
        })) {
        doubts.push_back({DoubtKind::printed_dots});
    }
    return sightings;
}

// Whether the magnets fill the grid and lie on a lattice of their own, whatever lines were found around them.
bool is_pattern(const Placing& placing, float cell_size) {
    Polyline places;
    Polyline centres;
    for (const auto& [sighting, cell, rival, in_step] : placing.placements) {
        if (!placing.holds(cell)) continue;
        places.push_back(point_at(cell.step, cell.row));
        centres.push_back(sighting.centre);
    }
    if (placing.rows == 1 ||
        static_cast<float>(places.size()) < pattern_share * static_cast<float>(placing.steps * placing.rows))
        return false;
    const Homography lattice = Homography::fitted(places, centres);
    std::vector<float> misses(places.size());
    for (std::size_t i = 0; i < places.size(); ++i) misses[i] = length(lattice(places[i]) - centres[i]);
    return quantile(std::move(misses), 0.5F) < pattern_scatter * cell_size;
}

// Tape or magnets there hold the paper up.
bool is_on_a_corner(const Mesh& lines, const Sighting& sighting) {
    constexpr float corner_reach = 0.3F;  // cells
    const cv::Point2f index = lines.locate(sighting.centre);
    return std::ranges::any_of(rectangle_quad({{}, cv::Size2f(lines.cells())}),
                               [&](cv::Point2f corner) { return length(index - corner) < corner_reach; });
}

bool suits_other_layout(const Mesh& lines, Layout layout, const std::vector<Sighting>& sightings) {
    const cv::Point2f half(0.5F, 0.5F);
    bool only_corners = true;
    int magnets = 0;
    int misplaced = 0;
    for (const Sighting& sighting : sightings) {
        const cv::Point2f index = lines.locate(sighting.centre);
        if (sighting.confidence < magnet_confidence ||
            !cv::Rect2f(-half / 2, cv::Point2f(lines.cells()) + half / 2).contains(index))
            continue;
        const cv::Point2f place = layout == Layout::lines ? index : index - half;
        const cv::Point2f offset = place - cv::Point2f(cv::Point(place));
        ++magnets;
        only_corners = only_corners && is_on_a_corner(lines, sighting);
        misplaced += std::min(std::abs(offset.x), std::abs(offset.y)) > misplaced_offset ? 1 : 0;
    }
    return !only_corners && misplaced >= 2 &&
           static_cast<float>(misplaced) >= misplaced_share * static_cast<float>(magnets);
}

int toward(float offset) {
    return offset > 0 ? 1 : -1;
}

// A line of magnets beside the grid that runs on past its corner is one of spares, however well some keep step.
void find_spares(Placing& placing) {
    const auto beyond = [&](Cell cell) {
        return cv::Point(cell.step - std::clamp(cell.step, 0, placing.steps - 1),
                         cell.row - std::clamp(cell.row, 0, placing.rows - 1));
    };
    for (const Placement& corner : placing.placements) {
        const cv::Point out = beyond(corner.cell);
        if (out.x == 0 || out.y == 0 || corner.sighting.confidence < magnet_confidence) continue;
        for (Placement& other : placing.placements) {
            if (beyond(other.cell) == cv::Point(out.x, 0) || beyond(other.cell) == cv::Point(0, out.y))
                other.in_step = false;
        }
    }
}

// What lies on the corners holds the paper up if it is tape, or if the board has its notes in the cells. A single thing
// may have been meant for the corner's cell, if that is free.
bool may_be_a_note(const std::vector<Sighting>& on_corners, const Placing& placing) {
    const auto is_round = [](const Sighting& thing) { return thing.shapes[0] == Shape::circle; };
    if (on_corners.empty() || (on_corners.size() > 1 && std::ranges::none_of(on_corners, is_round))) return false;
    const cv::Point2f first = placing.lines.locate(on_corners[0].centre);
    return std::ranges::none_of(placing.placements, [&](const Placement& note) {
        return placing.holds(note.cell) && note.sighting.confidence >= magnet_confidence &&
               (on_corners.size() > 1 || length(placing.index_of(note.cell) - first) < 1);
    });
}

Placing place_on_grid(const Mesh& lines, Layout layout, const std::vector<Sighting>& sightings) {
    const bool on_lines = layout == Layout::lines;
    Placing placing{.layout = layout,
                    .lines = lines,
                    .steps = lines.width() - (on_lines ? 0 : 1),
                    .rows = lines.height() - (on_lines ? 0 : 1)};
    std::vector<Sighting> on_corners;
    for (const Sighting& sighting : without_printed_dots(lines, sightings, placing.doubts)) {
        if (!on_lines && is_on_a_corner(lines, sighting)) {
            if (sighting.confidence >= magnet_confidence) on_corners.push_back(sighting);
            continue;
        }
        const cv::Point2f index = lines.locate(sighting.centre) - (on_lines ? cv::Point2f() : cv::Point2f(0.5F, 0.5F));
        const cv::Point2f place(index.x, static_cast<float>(placing.rows - 1) - index.y);
        Placement placement{sighting, {cvRound(place.x), cvRound(place.y)}};
        const cv::Point2f offset = place - point_at(placement.cell.step, placement.cell.row);
        const cv::Point2f off(std::abs(offset.x), std::abs(offset.y));
        const bool beside = placement.cell.step < 0 || placement.cell.step >= placing.steps;
        // Nearer than the next place counts too: a missed row may be thin, and a hidden corner misplaced.
        const float outward =
            beside ? (placement.cell.step < 0 ? -offset.x : offset.x) : (placement.cell.row < 0 ? -offset.y : offset.y);
        placement.in_step = outward < in_step_offset && (beside ? off.y : off.x) < 2 * in_step_offset;
        const auto crowds = [&](const Sighting& other) {
            const float apart = length(lines.locate(other.centre) - lines.locate(sighting.centre));
            return apart > 0 && apart < heap_spacing;
        };
        if (!placing.holds(placement.cell) && std::ranges::any_of(sightings, crowds)) placement.in_step = false;
        if (std::max(off.x, off.y) > astride_offset) {
            placement.rival = placement.cell;
            (off.x > off.y ? placement.rival->step : placement.rival->row) +=
                toward(off.x > off.y ? offset.x : offset.y);
        }
        placing.placements.push_back(placement);
    }
    find_spares(placing);
    if (suits_other_layout(lines, layout, sightings)) {
        placing.doubts.push_back({on_lines ? DoubtKind::inside_cells : DoubtKind::on_crossings});
        for (Placement& placement : placing.placements) placement.rival.reset();
    }
    if (may_be_a_note(on_corners, placing)) placing.doubts.push_back({DoubtKind::on_corner});
    if (is_pattern(placing, lines.cell_size())) placing.doubts.push_back({DoubtKind::pattern});
    return placing;
}

}  // namespace

cv::Point2f Placing::index_of(Cell cell) const {
    return point_at(cell.step, rows - 1 - cell.row) +
           (layout == Layout::cells ? cv::Point2f(0.5F, 0.5F) : cv::Point2f());
}

Placing place_sightings(const FlatGrid& grid, const std::vector<Sighting>& sightings) {
    if (grid.settings.layout) return place_on_grid(grid.lines, *grid.settings.layout, sightings);
    // A size that was asked for, and that the cells do not have, counts crossings.
    const cv::Size cells = grid.lines.cells();
    const cv::Size crossings = grid.ruling.crossed.size() + cv::Size(1, 1);
    if (const cv::Size asked(grid.settings.steps.value_or(0), grid.settings.rows.value_or(0));
        !asked.empty() && (asked == cells) != (asked == crossings))
        return asked == cells ? place_on_grid(grid.lines, Layout::cells, sightings)
                              : place_on_grid(grid.lines.cropped(grid.ruling.crossed), Layout::lines, sightings);
    std::vector<Doubt> ignored;
    if (suits_other_layout(grid.lines, Layout::cells, without_printed_dots(grid.lines, sightings, ignored)))
        return place_on_grid(grid.lines.cropped(grid.ruling.crossed), Layout::lines, sightings);
    return place_on_grid(grid.lines, Layout::cells, sightings);
}

Spot spot_in_photo(const FlatGrid& grid, cv::Point2f centre, float diameter) {
    const cv::Point2f middle = grid.to_full_photo(centre);
    const auto reach = [&](cv::Point2f way) {
        return length(grid.to_full_photo(centre + way * (diameter / 2)) - middle);
    };
    return {{middle.x, middle.y}, std::max(reach({1, 0}), reach({0, 1}))};
}

void add_lines(const FlatGrid& grid, const Mesh& lines, Reading& reading) {
    for (const Polyline& line : lines.lines()) {
        std::ranges::transform(line, std::back_inserter(reading.lines.emplace_back()),
                               [&](cv::Point2f node) { return spot_in_photo(grid, node, 0).centre; });
    }
}

}  // namespace notebar
