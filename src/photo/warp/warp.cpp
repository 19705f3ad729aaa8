#include "photo/warp/warp.h"

#include <algorithm>

#include "photo/warp/bars.h"
#include "photo/warp/flatten.h"
#include "photo/warp/follow.h"
#include "photo/warp/overrides.h"
#include "photo/warp/search.h"
#include "score/refusals.h"

namespace notebar {
namespace {

// In pixels of the file. In smaller cells, a small magnet is no more than a speck.
constexpr float smallest_sure_cell = 10;

}  // namespace

FlatGrid flat_grid(const Photo& photo, Ruling ruling, const GridSettings& settings) {
    // In cells: enough to show the whole of a magnet that stands a place, or on a staff a step, beyond the outermost.
    const float beyond = settings.layout == Layout::lines ? 1.6F : 1.25F;
    const cv::Size2f margin = ruling.is_staff ? cv::Size2f(2.4F, 2.7F) : cv::Size2f(beyond, beyond);
    const auto [image, to_photo] = flatten(photo.pixels, ruling.mesh, margin, ruling.is_staff);
    Mesh lines = ruling.mesh.mapped(to_photo.inverse());
    return {image,
            std::move(lines),
            enlargement(photo.pixels.cols, photo.full_size.width) * to_photo,
            std::move(ruling),
            settings,
            photo.pixels,
            to_photo};
}

std::vector<Ruling> find_rulings(const Photo& photo, const GridSettings& settings) {
    return settings.corners ? std::vector{ruling_within(photo, settings)}
                            : search_rulings(photo.pixels, settings.layout);
}

std::vector<FlatGrid> flatten_bars(const Photo& photo, const std::vector<Ruling>& rulings,
                                   const GridSettings& settings) {
    std::vector<FlatGrid> grids;
    for (Ruling& ruling : bars_among(rulings)) {
        // A printed code may state the layout after the search.
        if (settings.layout == Layout::lines) ruling = on_its_crossings(ruling, photo.pixels);
        if (!is_sideways(ruling, settings)) ruling = with_wanted_size(std::move(ruling), settings, photo.pixels);
        if (ruling.mesh.mapped(enlargement(photo.pixels.cols, photo.full_size.width)).cell_size() < smallest_sure_cell)
            ruling.doubts.push_back({DoubtKind::few_pixels});
        grids.push_back(flat_grid(photo, std::move(ruling), settings));
    }
    return grids;
}

void refuse_if_sideways(const std::vector<FlatGrid>& grids) {
    for (const FlatGrid& grid : grids) {
        if (!is_sideways(grid.ruling, grid.settings)) continue;
        if (grid.ruling.is_staff) throw staff_stands_on_end();
        const cv::Size found = places_of(grid.ruling, grid.settings);
        throw fits_only_sideways(found.width, found.height, grid.settings.rotate);
    }
}

FlatGrid warp_to_grid(const Photo& photo, const GridSettings& settings) {
    std::vector<FlatGrid> grids = flatten_bars(photo, find_rulings(photo, settings), settings);
    refuse_if_sideways(grids);
    if (grids.size() > 1) grids[0].ruling.doubts.push_back({DoubtKind::only_first_grid});
    return std::move(grids[0]);
}

std::optional<FlatGrid> follow_grid(const Photo& frame, const FlatGrid& previous) {
    std::optional<Ruling> ruling = follow_ruling(frame.pixels, previous.ruling, previous.settings);
    if (!ruling) return std::nullopt;
    return flat_grid(frame, std::move(*ruling), previous.settings);
}

}  // namespace notebar
