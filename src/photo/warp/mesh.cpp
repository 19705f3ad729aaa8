#include "photo/warp/mesh.h"

#include <algorithm>

namespace notebar {

Mesh Mesh::even(const Quad& outline, cv::Size cells) {
    const Homography view = Homography::between(rectangle_quad({{}, cv::Size2f(cells)}), outline);
    std::vector<Polyline> lines(cells.height + 1);
    for (int y = 0; y <= cells.height; ++y) {
        for (int x = 0; x <= cells.width; ++x) lines[y].push_back(view(point_at(x, y)));
    }
    return Mesh(std::move(lines));
}

Quad Mesh::outline(float beyond) const {
    const cv::Point2f out(beyond, beyond);
    Quad corners = rectangle_quad({-out, cv::Point2f(cells()) + out});
    for (cv::Point2f& corner : corners) corner = position(corner);
    return corners;
}

float Mesh::cell_size() const {
    std::vector<float> sizes;
    for (int y = 0; y + 1 < height(); ++y) {
        for (int x = 0; x + 1 < width(); ++x) {
            const cv::Point2f right = at(x + 1, y) - at(x, y);
            const cv::Point2f down = at(x, y + 1) - at(x, y);
            sizes.push_back(static_cast<float>(std::abs(right.cross(down))) /
                            std::max({length(right), length(down), 1e-3F}));
        }
    }
    return quantile(std::move(sizes), 0.5F);
}

Mesh Mesh::turned() const {
    std::vector<Polyline> lines(width());
    for (int x = 0; x < width(); ++x) {
        for (int y = height() - 1; y >= 0; --y) lines[x].push_back(at(x, y));
    }
    return Mesh(std::move(lines));
}

Mesh Mesh::transposed() const {
    std::vector<Polyline> lines(width());
    for (const Polyline& line : lines_) {
        for (int x = 0; x < width(); ++x) lines[x].push_back(line[x]);
    }
    return Mesh(std::move(lines));
}

Mesh Mesh::upright() const {
    Mesh mesh = *this;
    for (int turn = 0; turn < 3; ++turn, mesh = mesh.turned()) {
        const Quad corners = mesh.outline();
        const cv::Point2f right = unit(corners[1] + corners[2] - corners[0] - corners[3]) -
                                  perpendicular(unit(corners[2] + corners[3] - corners[0] - corners[1]));
        if (right.x >= std::abs(right.y)) break;
    }
    return mesh;
}

Mesh Mesh::mapped(const Homography& map) const {
    Mesh mesh = *this;
    for (Polyline& line : mesh.lines_) std::ranges::transform(line, line.begin(), map);
    return mesh;
}

Mesh Mesh::cropped(const cv::Rect& cells) const {
    std::vector<Polyline> lines;
    for (int y = cells.y; y <= cells.br().y; ++y)
        lines.emplace_back(lines_[y].begin() + cells.x, lines_[y].begin() + cells.br().x + 1);
    return Mesh(std::move(lines));
}

cv::Point2f Mesh::position(cv::Point2f index) const {
    // Bounded as a float, since far outside a bent mesh locate() runs past any int.
    const auto cell = [](float place, int lines) {
        return place > 0 ? cvFloor(std::min(place, static_cast<float>(lines - 2))) : 0;
    };
    const int x = cell(index.x, width());
    const int y = cell(index.y, height());
    const cv::Point2f share = index - point_at(x, y);
    const cv::Point2f upper = at(x, y) + (at(x + 1, y) - at(x, y)) * share.x;
    const cv::Point2f lower = at(x, y + 1) + (at(x + 1, y + 1) - at(x, y + 1)) * share.x;
    return upper + (lower - upper) * share.y;
}

cv::Point2f Mesh::locate(cv::Point2f point) const {
    const cv::Point2f span = lines_.back().back() - at(0, 0);
    const cv::Point2f cell(span.x / static_cast<float>(width() - 1), span.y / static_cast<float>(height() - 1));
    // Damped, so that it also settles in a cell twice as wide as the others.
    constexpr float damping = 0.6F;
    constexpr int rounds = 20;
    cv::Point2f index;
    for (int round = 0; round < rounds; ++round) {
        const cv::Point2f miss = point - position(index);
        index += cv::Point2f(miss.x / cell.x, miss.y / cell.y) * damping;
    }
    return index;
}

}  // namespace notebar
