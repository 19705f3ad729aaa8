#include "photo/overlay/place_map.h"

#include <algorithm>
#include <opencv2/imgproc.hpp>

#include "score/staff_pitches.h"

namespace notebar {
namespace {

constexpr int staff_lines = 5;

cv::Point2f as_point(PhotoPoint point) {
    return cv::Point2d(point.x, point.y);
}

int level_lines(Layout layout, int rows) {
    return layout == Layout::staff ? staff_lines : rows + (layout == Layout::cells ? 1 : 0);
}

// Each step divided into equal parts.
std::vector<float> subdivided(const std::vector<float>& edges, int parts) {
    std::vector<float> finer{edges.front()};
    for (std::size_t step = 1; step < edges.size(); ++step) {
        for (int part = 1; part <= parts; ++part)
            finer.push_back(
                std::lerp(edges[step - 1], edges[step], static_cast<float>(part) / static_cast<float>(parts)));
    }
    return finer;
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
    if (bar.layout == Layout::staff) {
        // The corners of two joined staves do not tell where either lies.
        if (*bar.rows >= 2 * usual_staff_rows) return std::nullopt;
        reading.staff = {.clefs = {Clef::treble}};
        for (int step = 0; step <= bar.steps; ++step)
            reading.staff->step_edges.push_back(1.0 * step * cells.width / bar.steps);
    }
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

PlaceMap::PlaceMap(const Reading& reading, int steps)
    : grid_{.steps = steps, .rows = reading.rows, .layout = reading.layout, .lines = reading.lines} {
    for (auto line = reading.lines.begin(); meshes_.size() < (reading.staff ? reading.staff->clefs.size() : 1);) {
        std::vector<Polyline> levels(level_lines(reading.layout, reading.rows));
        for (Polyline& level : levels) std::ranges::transform(*line++, std::back_inserter(level), as_point);
        meshes_.emplace_back(std::move(levels));
    }
    if (reading.staff) {
        step_edges_.assign(reading.staff->step_edges.begin(), reading.staff->step_edges.end());
        row_height_ = 0.5F;
        top_ =
            (staff_lines - 1 - static_cast<float>(reading.rows) / static_cast<float>(meshes_.size()) * row_height_) / 2;
    } else {
        // A bar that was cut from a long grid has all of that grid's lines.
        const Polyline& top_line = meshes_[0].line(0);
        const auto first = std::ranges::min_element(
            top_line, {}, [&](cv::Point2f node) { return length(node - as_point(reading.corners[0])); });
        top_ = reading.layout == Layout::lines ? -0.5F : 0;
        for (int step = 0; step <= reading.steps; ++step)
            step_edges_.push_back(static_cast<float>(first - top_line.begin() + step) + top_);
    }
    step_edges_ = subdivided(step_edges_, steps / reading.steps);
}

cv::Point2f PlaceMap::position(float x, float depth) const {
    const float rows_a_mesh = static_cast<float>(grid_.rows) / static_cast<float>(meshes_.size());
    const bool is_lower = meshes_.size() > 1 && depth >= rows_a_mesh;
    const Mesh& mesh = is_lower ? meshes_.back() : meshes_.front();
    return mesh.position({x * static_cast<float>(mesh.cells().width) / static_cast<float>(meshes_[0].cells().width),
                          top_ + (depth - (is_lower ? rows_a_mesh : 0)) * row_height_});
}

std::optional<PlaceMap> PlaceMap::of_saved(const Bar& bar, std::span<const Reading> readings) {
    const auto shows_it = [&](const Reading& reading) {
        if ((reading.staff ? bar.steps % reading.steps != 0 : reading.steps != bar.steps) || reading.rows != bar.rows)
            return false;
        const float slack =
            length(as_point(reading.corners[3]) - as_point(reading.corners[0])) / static_cast<float>(3 * reading.rows);
        return std::ranges::equal(
            reading.corners, bar.corners.value_or(reading.corners),
            [&](PhotoPoint a, PhotoPoint b) { return length(as_point(a) - as_point(b)) < slack; });
    };
    if (const auto same = std::ranges::find_if(readings, shows_it); same != readings.end())
        return PlaceMap(*same, bar.steps);
    const std::optional<Reading> even = even_reading(bar);
    return even ? std::optional(PlaceMap(*even, bar.steps)) : std::nullopt;
}

double PlaceMap::aspect() const {
    const Mesh& mesh = meshes_.front();
    const Quad outline = mesh.outline();
    const double cell_shape =
        (length(outline[1] - outline[0]) + length(outline[2] - outline[3])) * static_cast<float>(mesh.cells().height) /
        ((length(outline[3] - outline[0]) + length(outline[2] - outline[1])) * static_cast<float>(mesh.cells().width));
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
    const cv::Point2f span(step_edges_.back() - step_edges_.front(), static_cast<float>(grid_.rows));
    for (int y = 0; y < map.rows; ++y) {
        for (int x = 0; x < map.cols; ++x) {
            const cv::Point2f middle = point_at(x, y) + cv::Point2f(0.5F, 0.5F);
            map(y, x) = position(step_edges_.front() + span.x * middle.x / static_cast<float>(map.cols),
                                 span.y * middle.y / static_cast<float>(map.rows)) *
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
    const float x = (step_edges_.at(cell.step) + step_edges_.at(cell.step + 1)) / 2;
    const cv::Point2f centre = position(x, static_cast<float>(grid_.rows - cell.row) - 0.5F);
    const cv::Point2f beside = position(x + usual_radius, static_cast<float>(grid_.rows - cell.row) - 0.5F);
    return {{centre.x, centre.y}, length(beside - centre)};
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
