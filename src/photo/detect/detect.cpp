#include "photo/detect/detect.h"

#include <algorithm>

#include "photo/detect/hidden.h"
#include "photo/detect/ink_color.h"
#include "photo/detect/strips.h"
#include "photo/detect/surface.h"
#include "photo/detect/survey.h"
#include "photo/detect/twins.h"
#include "photo/detect/warning_policy.h"
#include "photo/warp/ink.h"

namespace notebar {
namespace {

// What stays under this, though its twins have had their say, is wrong about one time in ten.
constexpr float unquestioned_confidence = 0.92F;

void add_placement(const Placing& placing, const Placement& placement, const Spot& spot, Reading& reading) {
    const auto& [sighting, cell, rival, in_step] = placement;
    const auto doubt = [&](DoubtKind kind, Cell place, std::optional<double> strength = {}) -> Doubt& {
        return reading.doubts.emplace_back(Doubt{.kind = kind, .cell = place, .spot = spot, .strength = strength});
    };
    const bool is_magnet = sighting.confidence >= magnet_confidence;
    if (!placing.holds(cell)) {
        const Cell nearest{std::clamp(cell.step, 0, placing.steps - 1), std::clamp(cell.row, 0, placing.rows - 1)};
        const bool beside = std::abs(cell.step - nearest.step) + std::abs(cell.row - nearest.row) == 1;
        if (is_magnet && rival && placing.holds(*rival)) {
            doubt(DoubtKind::just_outside, *rival);
        } else if (sighting.confidence >= sure_confidence && in_step && beside) {
            doubt(DoubtKind::next_place, nearest);
        }
        return;
    }
    if (std::ranges::any_of(reading.magnets, [&](const Magnet& known) { return known.cell == placement.cell; })) {
        if (sighting.confidence >= sure_confidence) doubt(DoubtKind::shared_place, cell);
        return;
    }
    if (!is_magnet) {
        doubt(DoubtKind::maybe_magnet, cell, sighting.confidence);
        return;
    }
    reading.magnets.push_back({cell,
                               sighting.colors.front(),
                               sighting.shapes.front(),
                               sighting.confidence,
                               spot,
                               {sighting.colors.begin() + 1, sighting.colors.end()},
                               {sighting.shapes.begin() + 1, sighting.shapes.end()}});
    if (sighting.confidence < unquestioned_confidence) doubt(DoubtKind::maybe_no_magnet, cell, 1 - sighting.confidence);
    // Where another lies squarely in the rival place, this one does not.
    const auto fills_rival = [&](const Placement& other) {
        return other.cell == placement.rival && !other.rival && other.sighting.confidence >= sure_confidence;
    };
    if (rival && placing.holds(*rival) && std::ranges::none_of(placing.placements, fills_rival))
        doubt(DoubtKind::astride, cell).other_cell = rival;
    if (rival && !placing.holds(*rival)) doubt(DoubtKind::half_outside, cell);
}

void name_inks(const cv::Mat3b& flat, std::vector<Sighting>& sightings) {
    if (std::ranges::none_of(sightings, &Sighting::is_drawn)) return;
    const cv::Vec3f board = board_color(flat);
    for (Sighting& sighting : sightings) {
        if (!sighting.is_drawn) continue;
        sighting.colors = {ink_color(flat, board, sighting.centre)};
        sighting.shapes = {Shape::other};
    }
}

// A join that is in doubt earns further looks, as a magnet does.
Reading with_strips(MagnetMaps& maps, const FlatGrid& grid, const Reading& apart, Care care) {
    for (;; maps.look_again()) {
        Reading joined = apart;
        join_strips(maps, grid, joined);
        if (joined.doubts.size() == apart.doubts.size() || care != Care::thorough ||
            maps.looks() == MagnetMaps::most_looks)
            return joined;
    }
}

// Things that lie evenly may suggest a grid to the network by themselves.
bool is_unruled_pattern(const FlatGrid& grid, const Placing& placing, const Reading& reading) {
    const auto is_undrawn = [&](const Mesh& mesh) {
        return quantile(line_contrasts(grid.photo, mesh, 0, mesh.cells().width), 0.5F) < plain_contrast / 2;
    };
    if (placing.layout != Layout::cells || placing.rows == 1) return false;
    const auto undrawn = std::ranges::count_if(std::array{grid.ruling.mesh, grid.ruling.mesh.transposed()}, is_undrawn);
    // Their own edges may pass for the lines that run one way.
    const bool is_full = std::ssize(reading.magnets) == placing.steps * placing.rows;
    return undrawn >= (is_full ? 1 : 2) &&
           (is_full || std::ranges::count(placing.doubts, DoubtKind::pattern, &Doubt::kind) > 0);
}

bool has_pen_marks(const FlatGrid& grid, const std::vector<Vote>& votes) {
    const cv::Rect2f cells({}, cv::Size2f(grid.lines.cells()));
    return std::ranges::any_of(tally_votes(votes, grid.image, true), [&](const Sighting& sighting) {
        return sighting.is_drawn && sighting.confidence >= magnet_confidence &&
               cells.contains(grid.lines.locate(sighting.centre));
    });
}

}  // namespace

Reading detect_magnets(const FlatGrid& grid, Care care) {
    MagnetMaps maps(grid.image);
    const std::vector<Vote> votes = survey(grid, maps, care);
    std::vector<Sighting> sightings = tally_votes(votes, grid.image, grid.settings.marks == Marks::any);
    weigh_by_twins(grid, sightings);
    name_inks(grid.image, sightings);
    Placing placing = place_sightings(grid, sightings);

    Reading reading{.steps = placing.steps, .rows = placing.rows, .layout = placing.layout};
    for (const Mesh& lines : {placing.lines, placing.lines.turned()}) add_lines(grid, lines, reading);
    std::ranges::transform(placing.lines.outline(), reading.corners.begin(),
                           [&](cv::Point2f corner) { return spot_in_photo(grid, corner, 0).centre; });
    std::vector<Placement> surest_first = placing.placements;
    std::ranges::stable_sort(surest_first, std::greater(),
                             [](const Placement& placement) { return placement.sighting.confidence; });
    for (const Placement& placement : surest_first)
        add_placement(placing, placement, spot_in_photo(grid, placement.sighting.centre, placement.sighting.diameter),
                      reading);
    std::ranges::sort(reading.magnets, {},
                      [](const Magnet& magnet) { return std::pair(magnet.cell.step, magnet.cell.row); });

    if (placing.layout == Layout::cells) reading = with_strips(maps, grid, reading, care);
    const auto is_sure = [](const Magnet& magnet) { return magnet.confidence >= sure_confidence; };
    if (grid.settings.marks != Marks::any && std::ranges::none_of(reading.magnets, is_sure) &&
        has_pen_marks(grid, votes))
        reading.doubts.push_back({DoubtKind::pen_marks});
    std::ranges::move(hidden_places(grid, maps, placing, reading), std::back_inserter(reading.doubts));
    if (is_unruled_pattern(grid, placing, reading))
        placing.doubts.insert(placing.doubts.end(), {{DoubtKind::faint_lines}, {DoubtKind::pattern}});
    std::ranges::copy(grid.ruling.doubts, std::back_inserter(placing.doubts));
    choose_warnings(reading, placing.doubts);
    return reading;
}

}  // namespace notebar
