#include "photo/overlay/place_map.h"

#include <algorithm>
#include <opencv2/imgproc.hpp>

namespace notebar {
namespace {

constexpr int staff_lines = 5;

cv::Point2f as_point(PhotoPoint point) {
    return cv::Point2d(point.x, point.y);
}

int level_lines(Layout layout, int rows) {
    return layout == Layout::staff ? staff_lines : rows + (layout == Layout::cells ? 1 : 0);
}

// A staff's steps are wherever its magnets stand, so their edges lie halfway between those.
std::vector<float> staff_edges(const Reading& reading, const Mesh& mesh) {
    constexpr float end_room = 1.2F;  // spaces
    std::vector<float> middles(reading.steps);
    for (int step = 0; step < reading.steps; ++step)
        middles[step] = (static_cast<float>(step) + 0.5F) * static_cast<float>(mesh.cells().width) /
                        static_cast<float>(reading.steps);
    for (const Magnet& magnet : reading.magnets)
        middles.at(magnet.cell.step) = mesh.locate(as_point(magnet.spot.centre)).x;
    std::vector<float> edges{middles.front() - end_room};
    for (int step = 1; step < reading.steps; ++step) edges.push_back((middles[step - 1] + middles[step]) / 2);
    edges.push_back(middles.back() + end_room);
    return edges;
}

std::optional<Reading> even_reading(const Bar& bar) {
    if (!bar.corners || !bar.rows) return std::nullopt;
    Quad outline;
    std::ranges::transform(*bar.corners, outline.begin(), as_point);
    cv::Size cells(bar.steps - (bar.layout == Layout::lines ? 1 : 0), level_lines(bar.layout, *bar.rows) - 1);
    if (cells.empty() || std::max(bar.steps, *bar.rows) > max_grid_side || !is_convex(outline)) return std::nullopt;
    if (bar.layout == Layout::staff)
        cells.width = std::clamp(cvRound(4 * length(outline[1] - outline[0]) / length(outline[3] - outline[0])), 1,
                                 4 * max_grid_side);
    Reading reading{.steps = bar.steps, .rows = *bar.rows, .layout = bar.layout, .corners = *bar.corners};
    const Mesh levels = Mesh::even(outline, cells);
    for (const Mesh& mesh : bar.layout == Layout::staff ? std::vector{levels} : std::vector{levels, levels.turned()}) {
        for (const Polyline& line : mesh.lines()) {
            auto& points = reading.lines.emplace_back();
            for (const cv::Point2f node : line) points.push_back({node.x, node.y});
        }
    }
    return reading;
}

}  // namespace

PlaceMap::PlaceMap(const Reading& reading)
    : grid_{.steps = reading.steps, .rows = reading.rows, .layout = reading.layout, .lines = reading.lines} {
    std::vector<Polyline> levels(level_lines(reading.layout, reading.rows));
    for (std::size_t y = 0; y < levels.size(); ++y)
        std::ranges::transform(reading.lines.at(y), std::back_inserter(levels[y]), as_point);
    mesh_ = Mesh(std::move(levels));
    if (reading.layout == Layout::staff) {
        step_edges_ = staff_edges(reading, mesh_);
        row_height_ = 0.5F;
        top_ = (staff_lines - 1 - static_cast<float>(reading.rows) * row_height_) / 2;
        return;
    }
    // A bar that was cut from a long grid has all of that grid's lines.
    const Polyline& top_line = mesh_.line(0);
    const auto first = std::ranges::min_element(
        top_line, {}, [&](cv::Point2f node) { return length(node - as_point(reading.corners[0])); });
    top_ = reading.layout == Layout::lines ? -0.5F : 0;
    for (int step = 0; step <= reading.steps; ++step)
        step_edges_.push_back(static_cast<float>(first - top_line.begin() + step) + top_);
}

std::optional<PlaceMap> PlaceMap::of_saved(const Bar& bar, std::span<const Reading> readings) {
    const auto shows_it = [&](const Reading& reading) {
        if (reading.steps != bar.steps || reading.rows != bar.rows) return false;
        const float slack =
            length(as_point(reading.corners[3]) - as_point(reading.corners[0])) / static_cast<float>(3 * reading.rows);
        return std::ranges::equal(
            reading.corners, bar.corners.value_or(reading.corners),
            [&](PhotoPoint a, PhotoPoint b) { return length(as_point(a) - as_point(b)) < slack; });
    };
    if (const auto same = std::ranges::find_if(readings, shows_it); same != readings.end()) return PlaceMap(*same);
    const std::optional<Reading> even = even_reading(bar);
    return even ? std::optional(PlaceMap(*even)) : std::nullopt;
}

double PlaceMap::aspect() const {
    const Quad outline = mesh_.outline();
    const double cell_shape =
        (length(outline[1] - outline[0]) + length(outline[2] - outline[3])) * static_cast<float>(mesh_.cells().height) /
        ((length(outline[3] - outline[0]) + length(outline[2] - outline[1])) * static_cast<float>(mesh_.cells().width));
    // Perspective may squash cells, and long thin ones are hard to tap.
    return std::clamp(cell_shape, 0.9, 1.15) * (step_edges_.back() - step_edges_.front()) /
           (static_cast<float>(grid_.rows) * row_height_);
}

std::vector<double> PlaceMap::step_edges() const {
    std::vector<double> shares;
    shares.reserve(step_edges_.size());
    for (const float edge : step_edges_)
        shares.push_back((edge - step_edges_.front()) / (step_edges_.back() - step_edges_.front()));
    return shares;
}

cv::Mat3b PlaceMap::flattened(const Photo& photo) const {
    constexpr double picture_pixels = 640 * 480;
    // The map is worked out at every so many pixels, and interpolated between them.
    constexpr int map_spacing = 4;
    const double height = std::sqrt(picture_pixels / aspect()) / map_spacing;
    cv::Mat2f map(cvCeil(height), cvCeil(height * aspect()));
    const float shrink = static_cast<float>(photo.pixels.cols) / static_cast<float>(photo.full_size.width);
    const cv::Point2f span(step_edges_.back() - step_edges_.front(), static_cast<float>(grid_.rows) * row_height_);
    for (int y = 0; y < map.rows; ++y) {
        for (int x = 0; x < map.cols; ++x) {
            const cv::Point2f middle = point_at(x, y) + cv::Point2f(0.5F, 0.5F);
            map(y, x) = mesh_.position({step_edges_.front() + span.x * middle.x / static_cast<float>(map.cols),
                                        top_ + span.y * middle.y / static_cast<float>(map.rows)}) *
                        shrink;
        }
    }
    cv::Mat2f fine;
    cv::resize(map, fine, map.size() * map_spacing);
    cv::Mat3b picture;
    cv::remap(photo.pixels, picture, fine, {}, cv::INTER_LINEAR, cv::BORDER_REPLICATE);
    return picture;
}

Spot PlaceMap::spot_of(Cell cell) const {
    constexpr float usual_radius = 0.33F;  // cells
    const cv::Point2f index((step_edges_.at(cell.step) + step_edges_.at(cell.step + 1)) / 2,
                            top_ + (static_cast<float>(grid_.rows - cell.row) - 0.5F) * row_height_);
    const cv::Point2f centre = mesh_.position(index);
    return {{centre.x, centre.y}, length(mesh_.position(index + cv::Point2f(0, usual_radius)) - centre)};
}

Reading PlaceMap::reading_of(const Bar& bar) const {
    Reading reading = grid_;
    for (const Note& note : bar.notes) {
        const Cell cell{note.step, note.row.value_or(0)};
        reading.magnets.push_back({.cell = cell, .spot = spot_of(cell)});
    }
    for (Doubt doubt : bar.doubts) {
        if (doubt.cell) doubt.spot = spot_of(*doubt.cell);
        reading.doubts.push_back(std::move(doubt));
    }
    return reading;
}

}  // namespace notebar
