#include "photo/warp/ink.h"

#include <algorithm>

namespace notebar {
namespace {

// In cells.
constexpr float probe_step = 0.02F;
// In probe steps: how far a line may be from where it was expected, and where the bare board beside it is.
constexpr int most_stray = 6;
constexpr int to_bare_board = 4;

// Contrasts are ratios, so without a floor the noise in a black area would have plenty.
float brightness_of(cv::Vec3b pixel) {
    constexpr int black_level = 18;
    return static_cast<float>(pixel[0] + pixel[1] + pixel[2] + black_level);
}

// In this order, a place that is no number becomes 0.
int nearest_index(float place, int count) {
    return static_cast<int>(std::min(static_cast<float>(count - 1), std::max(0.F, place + 0.5F)));
}

cv::Point2f downward_at(const Mesh& mesh, int x, int y) {
    const int upper = std::min(y, mesh.height() - 2);
    return mesh.at(x, upper + 1) - mesh.at(x, upper);
}

Polyline along(cv::Point2f from, cv::Point2f to, std::initializer_list<float> shares) {
    Polyline places;
    for (const float share : shares) places.push_back(from + (to - from) * share);
    return places;
}

}  // namespace

Ridge ridge_through(const cv::Mat3b& photo, const Polyline& places, cv::Point2f across) {
    constexpr int reach = most_stray + to_bare_board;
    std::array<float, 2 * reach + 4> profile{};  // whole vectors
    const auto row_step = static_cast<int>(photo.step);
    for (const cv::Point2f place : places) {
        // In two loops, so that the compiler can vectorise the first.
        std::array<int, profile.size()> offsets{};
        for (int i = 0; i < std::ssize(offsets); ++i) {
            const cv::Point2f point = place + across * (probe_step * static_cast<float>(i - reach));
            offsets[i] = nearest_index(point.y, photo.rows) * row_step + 3 * nearest_index(point.x, photo.cols);
        }
        for (std::size_t i = 0; i < offsets.size(); ++i)
            profile[i] += brightness_of(cv::Vec3b(photo.data + offsets[i]));
    }
    Ridge ridge;
    float total = 0;
    for (int i = -most_stray; i <= most_stray; ++i) {
        const float line = profile.at(i + reach);
        const auto [darker, lighter] =
            std::minmax(profile.at(i + reach - to_bare_board), profile.at(i + reach + to_bare_board));
        const float contrast = std::max({1 - line / darker, 1 - lighter / line, 0.F});
        ridge.contrast = std::max(ridge.contrast, contrast);
        ridge.offset += contrast * contrast * contrast * probe_step * static_cast<float>(i);
        total += contrast * contrast * contrast;
    }
    ridge.offset /= std::max(total, 1e-9F);
    return ridge;
}

Mesh with_level_lines_on_ink(const cv::Mat3b& photo, const Mesh& mesh) {
    std::vector<Polyline> lines = mesh.lines();
    for (int y = 0; y < mesh.height(); ++y) {
        for (int x = 0; x < mesh.width(); ++x) {
            const cv::Point2f down = downward_at(mesh, x, y);
            std::vector<float> offsets;
            for (const int next : {x - 1, x + 1}) {
                if (next < 0 || next == mesh.width()) continue;
                const Ridge ridge =
                    ridge_through(photo, along(mesh.at(x, y), mesh.at(next, y), {0.15F, 0.22F, 0.3F}), down);
                if (ridge.contrast > plain_contrast) offsets.push_back(ridge.offset);
            }
            if (!offsets.empty()) lines[y][x] += down * ((offsets.front() + offsets.back()) / 2);
        }
    }
    return Mesh(std::move(lines));
}

Mesh drawn_onto_ink(const cv::Mat3b& photo, const Mesh& mesh) {
    return with_level_lines_on_ink(photo, with_level_lines_on_ink(photo, mesh).transposed()).transposed();
}

std::vector<float> contrasts_within_rows(const cv::Mat3b& photo, const Mesh& mesh) {
    std::vector<float> contrasts(mesh.cells().height);
    for (int y = 0; y < std::ssize(contrasts); ++y) {
        // In cells. Each reaches as far as a line may stray.
        for (const float depth : {0.35F, 0.5F, 0.65F}) {
            std::vector<float> pieces;
            for (int x = 0; x < mesh.cells().width; ++x) {
                const cv::Point2f left = point_at(x, y) + cv::Point2f(0, depth);
                const Polyline places =
                    along(mesh.position(left), mesh.position(left + cv::Point2f(1, 0)), {0.15F, 0.4F, 0.6F, 0.85F});
                pieces.push_back(ridge_through(photo, places, downward_at(mesh, x, y)).contrast);
            }
            // A line runs on to the border, unlike a strip or a row of letters.
            float at_border = 0;
            for (const auto& [end, next] : {std::pair(0, 1), {mesh.width() - 1, mesh.width() - 2}}) {
                const cv::Point2f down(0, depth);
                const Polyline places = along(mesh.position(point_at(end, y) + down),
                                              mesh.position(point_at(next, y) + down), {0.06F, 0.09F, 0.12F});
                at_border = std::max(at_border, ridge_through(photo, places, downward_at(mesh, end, y)).contrast);
            }
            contrasts[y] = std::max(contrasts[y], std::min(at_border, quantile(std::move(pieces), 0.35F)));
        }
    }
    return contrasts;
}

float step_across(const cv::Mat3b& photo, const Mesh& mesh, int line, int first, int last) {
    std::vector<float> steps;
    for (int x = first; x < last; ++x) {
        const auto brightness = [&](float down) {
            return brightness_of(pixel_at(photo, mesh.position(point_at(x, line) + cv::Point2f(0.2F, down))));
        };
        const auto [darker, lighter] = std::minmax({brightness(-0.15F), brightness(0.15F)});
        steps.push_back(1 - darker / lighter);
    }
    return quantile(std::move(steps), 0.5F);
}

bool has_finer_lines(const cv::Mat3b& photo, const Mesh& mesh) {
    return std::ranges::all_of(std::array{mesh, mesh.transposed()}, [&](const Mesh& lines) {
        return quantile(contrasts_within_rows(photo, lines), 0.5F) > plain_contrast / 2;
    });
}

bool runs_on_to_edge(const cv::Mat3b& photo, const Mesh& mesh, const std::vector<float>& rooms) {
    // In cells. Any freehand line may overshoot this far.
    constexpr float least_room = 0.13F;
    const int last = mesh.height() - 1;
    int judged = 0;
    int running = 0;
    for (int x = 0; x < mesh.width(); ++x) {
        if (rooms[x] < least_room || rooms[x] > 1) continue;
        ++judged;
        const cv::Point2f end = mesh.at(x, last);
        const cv::Point2f inner = mesh.at(x, last - 1);
        const cv::Point2f across = mesh.at(std::max(x, 1), last) - mesh.at(std::max(x, 1) - 1, last);
        const float within = ridge_through(photo, along(end, inner, {0.35F, 0.5F, 0.65F}), across).contrast;
        const float beyond =
            ridge_through(photo, along(end, end + (end - inner) * rooms[x], {0.8F, 0.87F, 0.94F}), across).contrast;
        running += within > plain_contrast && beyond > within / 2 ? 1 : 0;
    }
    return running >= 3 && 3 * judged >= mesh.width() && 3 * running > 2 * judged;
}

std::vector<float> line_contrasts(const cv::Mat3b& photo, const Mesh& mesh, int first, int last) {
    std::vector<float> contrasts;
    for (int y = 0; y < mesh.height(); ++y) {
        std::vector<float> pieces;
        for (int x = first; x < last; ++x)
            pieces.push_back(ridge_through(photo, along(mesh.at(x, y), mesh.at(x + 1, y), {0.35F, 0.5F, 0.65F}),
                                           downward_at(mesh, x, y))
                                 .contrast);
        contrasts.push_back(quantile(std::move(pieces), 0.8F));
    }
    return contrasts;
}

}  // namespace notebar
