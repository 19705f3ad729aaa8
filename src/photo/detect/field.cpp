#include "photo/detect/field.h"

#include <fmt/format.h>

#include <algorithm>

#include "photo/detect/header.h"

namespace notebar {
namespace {

// Spares are parked loosely and further out; a crowded row of the grid has its magnets in the middles of their places.
void add_hidden_rows(const FlatGrid& grid, const std::vector<Sighting>& sightings, PlayingField& field) {
    constexpr float max_stray = 0.3F;  // cells
    constexpr float min_occupied_share = 0.4F;
    const float inset = grid.settings.layout == Layout::cells ? 0.5F : 0;
    for (int side = 0; side < 4; ++side, field.lines = field.lines.turned()) {
        if (!grid.ruling.loose[side]) continue;
        const Mesh& lines = field.lines;
        const float reach = max_stray * lines.cell_size();
        Polyline next;
        int occupied = 0;
        for (int x = 0; x < lines.width(); ++x) {
            next.push_back(lines.position(point_at(x, lines.height())));
            const cv::Point2f place = lines.position(point_at(x, lines.height()) - cv::Point2f(inset, inset));
            const auto is_there = [&](const Sighting& sighting) {
                return sighting.confidence >= magnet_confidence && length(sighting.centre - place) < reach;
            };
            occupied += std::ranges::any_of(sightings, is_there) ? 1 : 0;
        }
        if (static_cast<float>(occupied) < min_occupied_share * static_cast<float>(lines.width())) continue;
        field.lines.insert_line(lines.height(), std::move(next));
        field.doubts.push_back(
            fmt::format("the grid's size is uncertain: magnets hide its lines at the {}, and were taken for notes",
                        side_names[side]));
    }
}

// An outer row as deep as two, and no header, has lost a line to glare or to a sleeve.
void split_wide_rows(PlayingField& field) {
    constexpr float min_double_row = 1.6F;
    for (int side = 0; side < 4; ++side, field.lines = field.lines.turned()) {
        const std::vector<float> depths = field.lines.true_row_depths();
        const float ratio = depths.back() / quantile(depths, 0.4F);
        if (ratio < min_double_row) continue;
        const Mesh whole = field.lines;
        const int parts = std::min(cvRound(ratio), 3);
        for (int part = 1; part < parts; ++part) {
            Polyline line;
            for (int x = 0; x < whole.width(); ++x) {
                line.push_back(whole.position(point_at(x, whole.height() - 2) +
                                              cv::Point2f(0, static_cast<float>(part) / static_cast<float>(parts))));
            }
            field.lines.insert_line(field.lines.height() - 1, std::move(line));
        }
        field.doubts.push_back(
            fmt::format("the grid's size is uncertain: a line seems to be missing near the {}", side_names[side]));
    }
}

// A tidy column of spares can pass for the line that closes one more row. Its magnets then all lie on that line.
void drop_rows_of_spares(const std::vector<Sighting>& sightings, PlayingField& field) {
    constexpr float max_stray = 0.25F;  // cells
    constexpr int fewest_spares = 3;
    std::vector<cv::Point2f> indices;
    indices.reserve(sightings.size());
    for (const Sighting& sighting : sightings) indices.push_back(field.lines.locate(sighting.centre));
    for (int side = 0; side < 4; ++side, field.lines = field.lines.turned()) {
        const auto last = static_cast<float>(field.lines.height() - 1);
        int on_border = 0;
        int in_row = 0;
        for (const cv::Point2f& index : indices) {
            const bool mid_row = std::abs(index.x - std::floor(index.x) - 0.5F) < max_stray;
            on_border += mid_row && std::abs(index.y - last) < max_stray ? 1 : 0;
            in_row += std::abs(index.y - last + 0.5F) < max_stray ? 1 : 0;
        }
        if (on_border >= fewest_spares && in_row == 0 && last > 2) {
            field.lines = field.lines.cropped({0, 0, field.lines.width() - 1, field.lines.height() - 2});
            field.doubts.push_back(
                fmt::format("the grid's size is uncertain: the magnets in a line at the {} were taken for spares",
                            side_names[side]));
        }
        for (cv::Point2f& index : indices) index = {static_cast<float>(field.lines.height() - 1) - index.y, index.x};
    }
}

}  // namespace

PlayingField playing_field(const FlatGrid& grid, const std::vector<Vote>& votes,
                           const std::vector<Sighting>& sightings) {
    const GridSettings& settings = grid.settings;
    const bool counted = !settings.steps && !settings.rows;
    const bool searched = counted && !settings.corners;
    PlayingField field{grid.lines};
    add_hidden_rows(grid, sightings, field);
    if (settings.layout == Layout::lines && searched) drop_label_rows(votes, sightings, field.lines);
    if (settings.layout == Layout::cells) {
        if (searched) drop_rows_of_spares(sightings, field);
        drop_headers(settings, votes, sightings, field);
        if (counted) split_wide_rows(field);
    }
    return field;
}

}  // namespace notebar
