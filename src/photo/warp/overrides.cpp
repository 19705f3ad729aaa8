#include "photo/warp/overrides.h"

#include <fmt/format.h>

#include <opencv2/imgproc.hpp>
#include <optional>

#include "photo/warp/flatten.h"
#include "photo/warp/search.h"
#include "support/error.h"

namespace notebar {
namespace {

// With magnets on crossings, steps and rows count lines: one more than cells.
cv::Size lines_counted(Layout layout) {
    return layout == Layout::lines ? cv::Size(1, 1) : cv::Size();
}

cv::Size cells_for(cv::Size size, Layout layout) {
    const cv::Size cells = size - lines_counted(layout);
    if (cells.empty()) throw UsageError("--layout lines needs a grid of at least 2x2 lines");
    return cells;
}

// Searches a straightened copy that shows nothing but what the outline holds.
std::optional<Ruling> search_within(const cv::Mat3b& photo, const Quad& outline, Layout layout) {
    // In pixels of the copy. The fringe keeps the border lines whole; beyond it the copy is blank.
    constexpr float long_side = 800;
    constexpr int fringe = 16;
    constexpr int blank = 100;
    const float aspect = std::clamp(true_aspect(outline, photo.size()), 0.1F, 10.F);
    const cv::Size size(cvRound(long_side * std::min(aspect, 1.F)), cvRound(long_side * std::min(1 / aspect, 1.F)));
    const Quad frame = rectangle_quad({point_at(fringe, fringe), cv::Size2f(size)});
    const Homography to_photo = Homography::between(frame, outline);
    cv::Mat3b copy = resample(photo, to_photo, size + cv::Size(2 * fringe, 2 * fringe));
    cv::copyMakeBorder(copy, copy, blank, blank, blank, blank, cv::BORDER_CONSTANT, cv::mean(copy));
    try {
        Ruling ruling = find_grid(copy, layout);
        const Mesh mesh = ruling.mesh.mapped(Homography::scaling(1, {-blank, -blank}));
        for (std::size_t i = 0; i < frame.size(); ++i) {
            if (length(mesh.outline()[i] - frame[i]) > 0.6F * mesh.cell_size()) return std::nullopt;
        }
        ruling.mesh = mesh.mapped(to_photo);
        ruling.loose = {};
        return ruling;
    } catch (const Failure&) {
        return std::nullopt;
    }
}

}  // namespace

Quad checked_outline(const Photo& photo, const Corners& corners) {
    const cv::Size2d full = photo.full_size;
    // A corner may be just out of view, as the search allows too.
    const double slack = 0.03 * std::max(full.width, full.height);
    Quad outline;
    for (std::size_t i = 0; i < outline.size(); ++i) {
        const auto [x, y] = corners[i];
        if (!(x >= -slack && y >= -slack && x <= full.width + slack && y <= full.height + slack)) {
            throw Failure(fmt::format("the corner {:g},{:g} lies outside this {:g}x{:g} picture; check --corners", x, y,
                                      full.width, full.height));
        }
        outline[i] = cv::Point2d(x, y) * (photo.pixels.cols / full.width);
    }
    constexpr float smallest_corner_area = 100;  // square pixels
    for (std::size_t i = 0; i < outline.size(); ++i) {
        if ((outline[(i + 1) % 4] - outline[i]).cross(outline[(i + 3) % 4] - outline[i]) < smallest_corner_area) {
            throw UsageError("--corners must enclose the grid, clockwise from its top left corner");
        }
    }
    return outline;
}

Ruling grid_within(const cv::Mat3b& photo, const Quad& outline, const GridSettings& settings) {
    if (std::optional<Ruling> ruling = search_within(photo, outline, settings.layout)) return std::move(*ruling);
    if (!settings.steps || !settings.rows)
        throw Failure("no grid could be counted between the given corners; check them, or add --grid STEPSxROWS");
    return {.mesh = Mesh::even(outline, cells_for({*settings.steps, *settings.rows}, settings.layout)),
            .doubts = {"no ruled lines fit the given corners, so the area between them was divided evenly"}};
}

Ruling with_wanted_size(Ruling ruling, const GridSettings& settings) {
    const cv::Size found = ruling.mesh.cells() + lines_counted(settings.layout);
    const auto fits = [&](cv::Size size, int spare) {
        const auto near = [&](int count, std::optional<int> wanted) {
            return !wanted || (count >= *wanted && count <= *wanted + spare);
        };
        return near(size.width, settings.steps) && near(size.height, settings.rows);
    };
    const int header = settings.layout == Layout::cells ? 1 : 0;
    const cv::Size wanted(settings.steps.value_or(found.width), settings.rows.value_or(found.height));
    const cv::Size sideways(found.height, found.width);
    if (settings.steps) ruling.loose[1] = ruling.loose[3] = false;
    if (settings.rows) ruling.loose[0] = ruling.loose[2] = false;
    if (fits(found, header)) {
        if (settings.steps && settings.rows) ruling.size_doubts.clear();
        return ruling;
    }
    if (fits(sideways, header) &&
        (fits(sideways, 0) || (wanted.width - wanted.height) * (found.width - found.height) < 0)) {
        throw Failure(fmt::format(
            "the grid is {}x{}, which fits the size asked for only sideways; try --rotate {} or --rotate {}",
            found.width, found.height, settings.rotate % 180 == 0 ? 90 : 0, settings.rotate % 180 == 0 ? 270 : 180));
    }
    ruling.mesh = Mesh::even(ruling.mesh.outline(), cells_for(wanted, settings.layout));
    ruling.size_doubts = {fmt::format("the lines make a grid of {}x{}, but it was divided evenly into {}x{} as asked",
                                      found.width, found.height, wanted.width, wanted.height)};
    return ruling;
}

}  // namespace notebar
