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
    if (doubts.empty() && !grid.settings.corners) add_hidden_sides(maps, lines, doubts);
    return doubts;
}

}  // namespace notebar
