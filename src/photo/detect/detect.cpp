#include "photo/detect/detect.h"

#include <algorithm>

#include "photo/detect/hidden.h"

namespace notebar {
namespace {

using Area = MagnetMaps::Area;

// More doubts about single magnets than this, and than this share of all, tell of a wrong grid.
constexpr std::ptrdiff_t most_single_doubts = 4;
constexpr float misfit_share = 0.3F;

void describe_lines(const FlatGrid& grid, const Mesh& lines, Reading& reading) {
    const auto to_photo = [&](cv::Point2f point) { return spot_in_photo(grid, point, 0).centre; };
    std::ranges::transform(lines.outline(), reading.corners.begin(), to_photo);
    for (const Mesh& mesh : grid.ruling.is_staff ? std::vector{lines} : std::vector{lines, lines.turned()}) {
        for (const Polyline& line : mesh.lines())
            std::ranges::transform(line, std::back_inserter(reading.lines.emplace_back()), to_photo);
    }
}

void add_placement(const Placing& placing, const Placement& placement, const Spot& spot, Reading& reading) {
    const auto& [sighting, cell, rival, in_step] = placement;
    const auto doubt = [&](const char* what, Cell place, std::optional<Cell> other = {}) {
        reading.doubts.push_back({what, place, other, spot});
    };
    const bool is_magnet = sighting.confidence >= magnet_confidence;
    if (!placing.holds(cell)) {
        const Cell nearest{std::clamp(cell.step, 0, placing.steps - 1), std::clamp(cell.row, 0, placing.rows - 1)};
        const bool beside = std::abs(cell.step - nearest.step) + std::abs(cell.row - nearest.row) == 1;
        if (is_magnet && rival && placing.holds(*rival)) {
            doubt("a magnet lies just outside and was left out", *rival);
        } else if (is_magnet && in_step && beside) {
            doubt("a magnet stands in the next place outside the grid, and was left out", nearest);
        }
        return;
    }
    if (std::ranges::any_of(reading.magnets, [&](const Magnet& known) { return known.cell == placement.cell; })) {
        if (sighting.confidence >= sure_confidence) doubt("two magnets share this place", cell);
        return;
    }
    if (!is_magnet) {
        doubt("something here may be a magnet; it was left out", cell);
        return;
    }
    reading.magnets.push_back({cell,
                               sighting.colors.front(),
                               sighting.shapes.front(),
                               sighting.confidence,
                               spot,
                               {sighting.colors.begin() + 1, sighting.colors.end()},
                               {sighting.shapes.begin() + 1, sighting.shapes.end()}});
    if (sighting.confidence < sure_confidence) doubt("this may be no magnet; it was kept", cell);
    if (rival && placing.holds(*rival)) doubt("a magnet lies astride the two", cell, rival);
    if (rival && !placing.holds(*rival)) doubt("a magnet lies half outside; it was kept", cell);
}

// The network errs differently on a turned picture, so further looks settle most of what the first leaves open.
std::vector<Sighting> survey(const FlatGrid& grid, MagnetMaps& maps, Care care) {
    constexpr float settled_confidence = 0.95F;
    const cv::Point2f reach(0.5F, grid.ruling.is_staff ? 1.5F : 0.5F);
    const cv::Rect2f near_grid(-reach, cv::Point2f(grid.lines.cells()) + reach);
    const auto unsettled = [&](const Sighting& sighting) {
        return sighting.confidence < settled_confidence && near_grid.contains(grid.lines.locate(sighting.centre));
    };
    while (true) {
        std::vector<Sighting> sightings = tally_votes(maps.votes(), false);
        // The ball at the end of a clef's stroke looks much like a magnet.
        std::erase_if(sightings, [&](const Sighting& sighting) {
            return grid.ruling.is_staff &&
                   maps.at(Area::treble, sighting.centre) + maps.at(Area::bass, sighting.centre) >
                       sighting.confidence * 0.7F;
        });
        if (care == Care::quick || maps.looks() == MagnetMaps::most_looks || std::ranges::none_of(sightings, unsettled))
            return sightings;
        maps.look_again();
    }
}

// A wrong grid gets one doubt that says so, and none about the magnets that do not fit it.
void add_grid_doubts(const Ruling& ruling, const Placing& placing, Reading& reading) {
    std::vector<std::string> doubts;
    for (const auto* some : {&placing.doubts, &ruling.doubts, &ruling.size_doubts})
        doubts.insert(doubts.end(), some->begin(), some->end());
    const auto singles = std::ssize(reading.doubts);
    if (singles > most_single_doubts && doubts.empty() &&
        static_cast<float>(singles) > misfit_share * static_cast<float>(reading.magnets.size())) {
        doubts.push_back(std::to_string(singles) +
                         " magnets are unclear or do not fit the grid that was found, which may be wrong");
    }
    if (doubts.empty()) return;
    if (singles > most_single_doubts) reading.doubts.clear();
    reading.doubts.push_back({doubts.front()});
}

}  // namespace

Reading detect_magnets(const FlatGrid& grid, Care care) {
    MagnetMaps maps(grid.image);
    const Placing placing = place_sightings(grid, survey(grid, maps, care));

    Reading reading{.steps = placing.steps, .rows = placing.rows, .layout = placing.layout};
    describe_lines(grid, placing.lines, reading);
    std::vector<Placement> surest_first = placing.placements;
    std::ranges::stable_sort(surest_first, std::greater(),
                             [](const Placement& placement) { return placement.sighting.confidence; });
    for (const Placement& placement : surest_first)
        add_placement(placing, placement, spot_in_photo(grid, placement.sighting.centre, placement.sighting.diameter),
                      reading);
    const auto order = [](Cell cell) { return std::pair(cell.step, cell.row); };
    std::ranges::sort(reading.magnets, {}, [&](const Magnet& magnet) { return order(magnet.cell); });

    add_grid_doubts(grid.ruling, placing, reading);
    std::ranges::move(hidden_places(grid, maps, placing, reading), std::back_inserter(reading.doubts));
    std::ranges::stable_sort(reading.doubts, {}, [&](const Doubt& doubt) {
        return order(doubt.cell.value_or(Cell{-1, -1}));
    });
    return reading;
}

}  // namespace notebar
