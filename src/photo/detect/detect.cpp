#include "photo/detect/detect.h"

#include <algorithm>

#include "photo/detect/clef.h"
#include "photo/detect/field.h"
#include "photo/detect/placing.h"

namespace notebar {
namespace {

PhotoPoint in_photo(const FlatGrid& grid, cv::Point2f point) {
    const cv::Point2f mapped = grid.to_full_photo(point);
    return {mapped.x, mapped.y};
}

Spot spot_of(const FlatGrid& grid, const Sighting& sighting) {
    const auto reach = [&](cv::Point2f direction) {
        return length(grid.to_full_photo(sighting.centre + direction * (sighting.diameter / 2)) -
                      grid.to_full_photo(sighting.centre));
    };
    return {in_photo(grid, sighting.centre), std::max(reach({1, 0}), reach({0, 1}))};
}

void describe_lines(const FlatGrid& grid, const Mesh& lines, Reading& reading) {
    const auto to_photo = [&](cv::Point2f point) { return in_photo(grid, point); };
    std::ranges::transform(lines.outline(), reading.corners.begin(), to_photo);
    for (const Mesh& mesh :
         grid.settings.layout == Layout::staff ? std::vector{lines} : std::vector{lines, lines.turned()}) {
        for (const Polyline& line : mesh.lines())
            std::ranges::transform(line, std::back_inserter(reading.lines.emplace_back()), to_photo);
    }
}

void add_placement(const Placing& placing, const Placement& placement, const Spot& spot, Reading& reading) {
    const auto& [sighting, cell, rival] = placement;
    const auto doubt = [&](const char* what, Cell place, std::optional<Cell> other = {}) {
        reading.doubts.push_back({what, place, other, spot});
    };
    const bool is_magnet = sighting.confidence >= magnet_confidence;
    if (!placing.holds(cell)) {
        if (is_magnet && rival && placing.holds(*rival)) doubt("a magnet lies just outside and was left out", *rival);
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
    reading.magnets.push_back({cell, sighting.color, sighting.shape, sighting.confidence, spot});
    if (sighting.confidence < sure_confidence) doubt("this may be no magnet; it was kept", cell);
    if (rival && placing.holds(*rival)) doubt("a magnet lies astride the two", cell, rival);
    if (rival && !placing.holds(*rival)) doubt("a magnet lies half outside; it was kept", cell);
}

struct Survey {
    std::vector<Vote> votes;
    std::vector<Sighting> sightings;
};

// The network errs differently on a turned picture, so further looks settle most of what the first leaves open.
Survey survey(const FlatGrid& grid, Care care) {
    constexpr float settled_confidence = 0.95F;
    const cv::Rect2f near_grid(cv::Point2f(-0.5F, -1.5F), cv::Point2f(grid.lines.cells()) + cv::Point2f(0.5F, 1.5F));
    const auto unsettled = [&](const Sighting& sighting) {
        return sighting.confidence < settled_confidence && near_grid.contains(grid.lines.locate(sighting.centre));
    };
    Survey found;
    for (int look = 0; look < (care == Care::thorough ? most_looks : 1); ++look) {
        std::ranges::move(cast_votes(grid.image, look), std::back_inserter(found.votes));
        found.sightings = tally_votes(found.votes);
        if (std::ranges::none_of(found.sightings, unsettled)) break;
    }
    return found;
}

}  // namespace

Reading detect_magnets(const FlatGrid& grid, Care care) {
    const Layout layout = grid.settings.layout;
    const auto [votes, sightings] = survey(grid, care);
    const PlayingField field = playing_field(grid, votes, sightings);
    const Placing placing = layout == Layout::staff ? place_on_staff(field.lines, without_clef(grid, sightings))
                                                    : place_on_grid(field.lines, layout, sightings);

    Reading reading{.steps = placing.steps, .rows = placing.rows};
    describe_lines(grid, field.lines, reading);
    for (const auto* doubts : {&grid.ruling.doubts, &grid.ruling.size_doubts, &field.doubts, &placing.doubts}) {
        for (const std::string& what : *doubts) reading.doubts.push_back({what});
    }
    std::vector<Placement> surest_first = placing.placements;
    std::ranges::stable_sort(surest_first, std::greater(),
                             [](const Placement& placement) { return placement.sighting.confidence; });
    for (const Placement& placement : surest_first)
        add_placement(placing, placement, spot_of(grid, placement.sighting), reading);

    const auto order = [](Cell cell) { return std::pair(cell.step, cell.row); };
    std::ranges::sort(reading.magnets, {}, [&](const Magnet& magnet) { return order(magnet.cell); });
    std::ranges::stable_sort(reading.doubts, {}, [&](const Doubt& doubt) {
        return order(doubt.cell.value_or(Cell{-1, -1}));
    });
    return reading;
}

}  // namespace notebar
