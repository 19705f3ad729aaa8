#include "photo/detect/detect.h"

#include <algorithm>

#include "photo/detect/closeup.h"
#include "photo/detect/hidden.h"
#include "photo/detect/ink_color.h"
#include "photo/detect/strips.h"
#include "photo/detect/surface.h"
#include "photo/detect/votes.h"
#include "photo/warp/ink.h"

namespace notebar {
namespace {

using Area = MagnetMaps::Area;

// More doubts about single magnets than this, and than this share of all, tell of a wrong grid.
constexpr std::ptrdiff_t most_single_doubts = 4;
constexpr float misfit_share = 0.3F;
constexpr const char* next_place_doubt = "a magnet stands in the next place outside the grid, and was left out";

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
        } else if (sighting.confidence >= sure_confidence && in_step && beside) {
            doubt(next_place_doubt, nearest);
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

// One vote for each thing in the flat picture. Only those on or near the grid get further looks.
std::vector<Vote> survey(const FlatGrid& grid, MagnetMaps& maps, Care care) {
    const auto is_within = [&](const Vote& vote, float cells) {
        const cv::Point2f reach(cells, grid.ruling.is_staff ? cells + 1 : cells);
        return cv::Rect2f(-reach, cv::Point2f(grid.lines.cells()) + reach).contains(grid.lines.locate(vote.centre));
    };
    const auto is_unsure = [&](const Vote& vote) {
        return vote.magnet > least_doubted_confidence &&
               vote.magnet * probability(std::abs(vote.drawn)) < settled_confidence && is_within(vote, 0.5F);
    };
    std::vector<Vote> votes = gather_votes(maps.votes());
    if (care == Care::thorough) {
        // The network errs differently on a turned picture, so further looks settle much of what the first leaves open.
        while (maps.looks() < MagnetMaps::most_looks && std::ranges::any_of(votes, is_unsure)) {
            maps.look_again();
            votes = gather_votes(maps.votes());
        }
        for (Vote& vote : votes) {
            // Further out, only a sure magnet matters.
            if (!is_settled(vote) && is_within(vote, vote.magnet < magnet_confidence ? 0.5F : 1))
                vote = with_closer_look(grid, vote);
        }
    }
    // The ball at the end of a clef's stroke looks much like a magnet.
    constexpr float clef_share = 0.7F;  // of the magnet's own probability
    std::erase_if(votes, [&](const Vote& vote) {
        return grid.ruling.is_staff &&
               maps.at(Area::treble, vote.centre) + maps.at(Area::bass, vote.centre) > vote.magnet * clef_share;
    });
    return votes;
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

bool has_pen_marks(const FlatGrid& grid, const std::vector<Vote>& votes) {
    const cv::Rect2f cells({}, cv::Size2f(grid.lines.cells()));
    return std::ranges::any_of(tally_votes(votes, grid.image, true), [&](const Sighting& sighting) {
        return sighting.is_drawn && sighting.confidence >= magnet_confidence &&
               cells.contains(grid.lines.locate(sighting.centre));
    });
}

void read_clef(const FlatGrid& staff, const MagnetMaps& maps, Reading& reading) {
    // In square spaces of what the network marks: a small bass clef has twice this.
    constexpr float least_clef_area = 1;
    constexpr int steps_a_space = 3;
    constexpr int clef_spaces = 5;
    const auto area_of_clef = [&](Area clef, bool at_start) {
        const int first = at_start ? -1 : staff.lines.cells().width - clef_spaces + 1;
        float sum = 0;
        for (int y = -steps_a_space; y < 5 * steps_a_space; ++y) {
            for (int x = first * steps_a_space; x < (first + clef_spaces) * steps_a_space; ++x)
                sum += maps.at(clef, staff.lines.position(point_at(x, y) / steps_a_space));
        }
        return sum / (steps_a_space * steps_a_space);
    };
    const auto [less, more] = std::minmax({area_of_clef(Area::treble, true), area_of_clef(Area::bass, true)});
    const float at_end = area_of_clef(Area::treble, false) + area_of_clef(Area::bass, false);
    reading.has_clef = less + more >= least_clef_area;
    reading.has_bass_clef = reading.has_clef && area_of_clef(Area::bass, true) == more;
    if (at_end > 2 * std::max(less + more, least_clef_area) && staff.settings.may_turn())
        reading.doubts.push_back(
            {"the clef stands at the staff's right end; the photo may need --mirror or --rotate 180"});
    if (reading.has_clef && less > more / 3)
        reading.doubts.push_back({"the clef is unclear; say which with --preset treble or --preset bass"});
}

// Things in rows and columns suggest lines to the grid network, where none may be drawn.
bool is_full_but_unruled(const FlatGrid& grid, const Reading& reading) {
    constexpr float least_line_contrast = 0.04F;
    constexpr int full_percent = 70;
    if (reading.layout != Layout::cells ||
        100 * std::ssize(reading.magnets) < full_percent * reading.steps * reading.rows)
        return false;
    return quantile(line_contrasts(grid.image, grid.lines, 0, reading.steps), 0.4F) < least_line_contrast;
}

// A wrong grid gets one doubt that says so, and none about the magnets that do not fit it.
void add_grid_doubts(const Ruling& ruling, const Placing& placing, Reading& reading) {
    std::vector<std::string> doubts;
    for (const auto* some : {&placing.doubts, &ruling.doubts, &ruling.size_doubts})
        doubts.insert(doubts.end(), some->begin(), some->end());
    if (const auto outside = std::ranges::count(reading.doubts, next_place_doubt, &Doubt::what);
        outside > most_single_doubts)
        doubts.push_back(
            std::to_string(outside) +
            " magnets stand in step just outside the grid, and were left out; it may have another row or column");
    const auto singles = std::ssize(reading.doubts);
    if (singles > most_single_doubts && doubts.empty() &&
        static_cast<float>(singles) > misfit_share * static_cast<float>(reading.magnets.size())) {
        doubts.push_back(std::to_string(singles) +
                         " magnets are unclear or do not fit the grid that was found, which may be wrong");
    }
    if (doubts.empty()) return;
    if (singles > most_single_doubts)
        std::erase_if(reading.doubts, [](const Doubt& doubt) { return doubt.cell.has_value(); });
    reading.doubts.push_back({doubts.front()});
}

}  // namespace

Reading detect_magnets(const FlatGrid& grid, Care care) {
    MagnetMaps maps(grid.image);
    const std::vector<Vote> votes = survey(grid, maps, care);
    std::vector<Sighting> sightings = tally_votes(votes, grid.image, grid.settings.marks == Marks::any);
    name_inks(grid.image, sightings);
    Placing placing = place_sightings(grid, sightings);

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

    if (placing.layout == Layout::cells) join_strips(maps, grid, reading);
    const auto is_sure = [](const Magnet& magnet) { return magnet.confidence >= sure_confidence; };
    if (grid.settings.marks != Marks::any && std::ranges::none_of(reading.magnets, is_sure) && !grid.ruling.is_staff &&
        has_pen_marks(grid, votes))
        reading.doubts.push_back({"the board has a pen's marks and no magnets; to play the marks, add --marks any"});
    if (is_full_but_unruled(grid, reading))
        placing.doubts.emplace_back("no lines show between these things; this may be no board");
    add_grid_doubts(grid.ruling, placing, reading);
    if (grid.ruling.is_staff) read_clef(grid, maps, reading);
    std::ranges::move(hidden_places(grid, maps, placing, reading), std::back_inserter(reading.doubts));
    std::ranges::stable_sort(reading.doubts, {}, [&](const Doubt& doubt) {
        return order(doubt.cell.value_or(Cell{-1, -1}));
    });
    return reading;
}

}  // namespace notebar
