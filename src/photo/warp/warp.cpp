#include "photo/warp/warp.h"

#include <fmt/format.h>

#include <algorithm>

#include "photo/warp/bars.h"
#include "photo/warp/flatten.h"
#include "photo/warp/follow.h"
#include "photo/warp/ink.h"
#include "photo/warp/overrides.h"
#include "support/error.h"

namespace notebar {
namespace {

// In pixels of the file. In smaller cells, a small magnet is no more than a speck.
constexpr float smallest_sure_cell = 10;

Homography enlargement(int from_width, int to_width) {
    const double factor = static_cast<double>(to_width) / from_width;
    return Homography::scaling(factor, cv::Point2d(1, 1) * ((factor - 1) / 2));
}

FlatGrid flat_grid(const Photo& photo, Ruling ruling, const GridSettings& settings) {
    // In cells: enough to show the whole of a magnet that stands a place, or on a staff a step, beyond the outermost.
    const float beyond = settings.layout == Layout::lines ? 1.6F : 1.25F;
    const cv::Size2f margin = ruling.is_staff ? cv::Size2f(2.4F, 2.7F) : cv::Size2f(beyond, beyond);
    const auto [image, to_photo] = flatten(photo.pixels, ruling.mesh, margin);
    Mesh lines = ruling.mesh.mapped(to_photo.inverse());
    return {image,
            std::move(lines),
            enlargement(photo.pixels.cols, photo.full_size.width) * to_photo,
            std::move(ruling),
            settings,
            photo.pixels,
            to_photo};
}

}  // namespace

std::vector<FlatGrid> warp_to_grids(const Photo& photo, const GridSettings& settings, bool may_be_turned,
                                    Scales scales) {
    std::vector<FlatGrid> grids;
    for (Ruling& ruling : settings.corners ? std::vector{ruling_within(photo, settings)}
                                           : bars_among(find_rulings(photo.pixels, settings.layout, scales))) {
        if (!fits_only_sideways(ruling, settings)) ruling = with_wanted_size(std::move(ruling), settings, photo.pixels);
        if (ruling.mesh.mapped(enlargement(photo.pixels.cols, photo.full_size.width)).cell_size() < smallest_sure_cell)
            ruling.doubts.emplace_back(
                "the cells have too few pixels to be read surely; move closer, or use the original photo");
        grids.push_back(flat_grid(photo, std::move(ruling), settings));
        if (!may_be_turned) refuse_if_sideways(grids.back());
    }
    return grids;
}

FlatGrid warp_to_grid(const Photo& photo, const GridSettings& settings) {
    std::vector<FlatGrid> grids = warp_to_grids(photo, settings);
    if (grids.size() > 1)
        grids[0].ruling.doubts.emplace_back("the picture shows more than one grid; only the first was read");
    return std::move(grids[0]);
}

void refuse_if_sideways(const FlatGrid& grid) {
    if (!fits_only_sideways(grid.ruling, grid.settings)) return;
    const cv::Size found = grid.lines.cells() + (grid.settings.layout == Layout::lines ? cv::Size(1, 1) : cv::Size());
    const bool level = grid.settings.rotate % 180 == 0;
    throw Failure(
        fmt::format("the grid is {0}x{1}, which fits the size asked for only sideways; try --rotate {2} or --rotate "
                    "{3}, or --grid {0}x{1}",
                    found.width, found.height, level ? 90 : 0, level ? 270 : 180));
}

bool lies_by_a_grid(cv::Point2f point, const std::vector<FlatGrid>& grids) {
    return std::ranges::any_of(grids, [&](const FlatGrid& grid) {
        const cv::Rect2f area({}, cv::Size2f(grid.image.size()));
        const cv::Point2f reach = cv::Point2f(1, 1) * (std::max(area.width, area.height) / 2);
        return cv::Rect2f(-reach, area.br() + reach).contains(grid.to_full_photo.inverse()(point));
    });
}

bool has_finer_lines(const FlatGrid& grid) {
    return !grid.ruling.is_staff && has_finer_lines(grid.photo, grid.ruling.mesh);
}

bool needs_more_pixels(const FlatGrid& grid) {
    constexpr float enough_share = 0.8F;
    return grid.ruling.mesh.cell_size() < enough_share * flat_cell_size;
}

FlatGrid flattened_from(const Photo& sharper, const Photo& photo, const FlatGrid& grid) {
    Ruling ruling = grid.ruling;
    ruling.mesh = ruling.mesh.mapped(enlargement(photo.pixels.cols, sharper.pixels.cols));
    ruling.fit.reset();
    return flat_grid(sharper, std::move(ruling), grid.settings);
}

std::optional<FlatGrid> follow_grid(const Photo& frame, const FlatGrid& previous) {
    std::optional<Ruling> ruling = follow_ruling(frame.pixels, previous.ruling, previous.settings);
    if (!ruling) return std::nullopt;
    return flat_grid(frame, std::move(*ruling), previous.settings);
}

}  // namespace notebar
