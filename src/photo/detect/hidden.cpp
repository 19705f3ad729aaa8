#include "photo/detect/hidden.h"

#include <algorithm>
#include <opencv2/imgproc.hpp>

#include "photo/warp/extent.h"

namespace notebar {
namespace {

// With this share of a place's middle covered, a magnet could lie there unseen.
constexpr float hidden_share = 0.35F;
// With this share of the next row covered, nothing shows that the grid has ended.
constexpr float hidden_side_share = 0.7F;

float cover_around(const MagnetMaps& maps, const Mesh& lines, cv::Point2f index) {
    float sum = 0;
    for (int i = 0; i < 9; ++i)
        sum += maps.at(MagnetMaps::Area::cover, lines.position(index + point_at(i % 3 - 1, i / 3 - 1) / 4));
    return sum / 9;
}

void add_hidden_sides(const MagnetMaps& maps, const Mesh& lines, std::vector<Doubt>& doubts) {
    for (int side = 0; side < 4; ++side) {
        const cv::Rect beyond = strip_along({{}, lines.cells()}, side, 1);
        float covered = 0;
        for (int i = 0; i < beyond.area(); ++i)
            covered += cover_around(
                maps, lines,
                point_at(beyond.x + i % beyond.width, beyond.y + i / beyond.width) + cv::Point2f(0.5F, 0.5F));
        if (covered > hidden_side_share * static_cast<float>(beyond.area()))
            doubts.push_back({.kind = DoubtKind::hidden_side, .side = static_cast<Side>(side)});
    }
}

// In natural logarithms of a colour channel. Nothing unless the cell's middle is of one even colour.
std::optional<cv::Vec3f> even_tone(const FlatGrid& grid, const Placing& placing, Cell cell) {
    constexpr float even_spread = 0.2F;
    constexpr float darkest = 25;  // keeps ratios steady in the dark
    std::array<cv::Vec3f, 9> tones;
    for (int i = 0; i < 9; ++i) {
        const cv::Point at = placing.lines.position(placing.index_of(cell) + point_at(i % 3 - 1, i / 3 - 1) / 5);
        const cv::Vec3b pixel = pixel_at(grid.image, at);
        for (int channel = 0; channel < 3; ++channel)
            tones.at(i)[channel] = std::log(static_cast<float>(pixel[channel]) + darkest);
    }
    const auto is_like_middle = [&](const cv::Vec3f& tone) {
        return cv::norm(tone - tones[4], cv::NORM_INF) < even_spread;
    };
    return std::ranges::all_of(tones, is_like_middle) ? std::optional(tones[4]) : std::nullopt;
}

// A square that fills its cell passes for the board's own colouring. But that runs along a row or a column.
void add_odd_cells(const FlatGrid& grid, const Placing& placing, const Reading& reading, std::vector<Doubt>& doubts) {
    constexpr float odd_hue = 0.4F;
    constexpr float deepest_shadow = 1.2F;
    constexpr int fewest_mates = 3;
    std::vector<std::pair<Cell, cv::Vec3f>> empty;
    for (int i = 0; i < placing.steps * placing.rows; ++i) {
        const Cell cell{i % placing.steps, i / placing.steps};
        const auto takes = [&](const Magnet& magnet) {
            return magnet.cell.row == cell.row && cell.step >= magnet.cell.step &&
                   cell.step < magnet.cell.step + magnet.length;
        };
        if (std::ranges::any_of(reading.magnets, takes)) continue;
        if (const auto tone = even_tone(grid, placing, cell)) empty.emplace_back(cell, *tone);
    }
    for (const auto& [cell, tone] : empty) {
        int mates = 0;
        int alike = 0;
        for (const auto& [other, other_tone] : empty) {
            if ((other.step == cell.step) == (other.row == cell.row)) continue;
            ++mates;
            const cv::Vec3f change = tone - other_tone;
            const auto [least, most] = std::minmax({change[0], change[1], change[2]});
            alike += most - least < odd_hue && std::max(most, -least) < deepest_shadow ? 1 : 0;
        }
        if (mates < fewest_mates || alike > 0 ||
            std::ranges::count(reading.doubts, std::optional(cell), &Doubt::cell) > 0)
            continue;
        doubts.push_back(
            {.kind = DoubtKind::odd_cell,
             .cell = cell,
             .spot = spot_in_photo(grid, placing.lines.position(placing.index_of(cell)), placing.lines.cell_size())});
    }
}

}  // namespace

bool is_hidden(const MagnetMaps& maps, const Mesh& lines, cv::Point2f index) {
    return cover_around(maps, lines, index) > hidden_share;
}

std::vector<Doubt> hidden_places(const FlatGrid& grid, const MagnetMaps& maps, const Placing& placing,
                                 const Reading& reading) {
    const Mesh& lines = placing.lines;
    cv::Mat1b hidden(placing.rows, placing.steps);
    for (int row = 0; row < hidden.rows; ++row) {
        for (int step = 0; step < hidden.cols; ++step)
            hidden(row, step) = is_hidden(maps, lines, placing.index_of({step, row})) ? 1 : 0;
    }
    for (const Magnet& magnet : reading.magnets) {
        if (magnet.confidence >= sure_confidence)
            hidden(cv::Rect(magnet.cell.step, magnet.cell.row, magnet.length, 1)) = 0;
    }

    std::vector<Doubt> doubts;
    std::vector<std::vector<cv::Point>> parts;
    cv::findContours(hidden, parts, cv::RETR_EXTERNAL, cv::CHAIN_APPROX_SIMPLE);
    for (const std::vector<cv::Point>& part : parts) {
        const cv::Rect box = cv::boundingRect(part);
        const cv::Point last = box.br() - cv::Point(1, 1);
        const cv::Point2f from = lines.position(placing.index_of({box.x, box.y}));
        const cv::Point2f to = lines.position(placing.index_of({last.x, last.y}));
        doubts.push_back({.kind = DoubtKind::hidden,
                          .cell = Cell{box.x, box.y},
                          .spot = spot_in_photo(grid, (from + to) / 2, length(to - from) + lines.cell_size()),
                          .last_cell = Cell{last.x, last.y}});
    }
    if (placing.layout == Layout::cells && doubts.empty()) add_odd_cells(grid, placing, reading, doubts);
    if (doubts.empty() && !grid.settings.corners) add_hidden_sides(maps, lines, doubts);
    return doubts;
}

}  // namespace notebar
