#include "photo/warp/warp.h"

#include <fmt/format.h>

#include "photo/warp/flatten.h"
#include "photo/warp/follow.h"
#include "photo/warp/overrides.h"
#include "photo/warp/search.h"

namespace notebar {
namespace {

// In pixels of the file. In smaller cells, a small magnet is no more than a speck.
constexpr float smallest_sure_cell = 10;

Homography enlargement(int from_width, int to_width) {
    const double factor = static_cast<double>(to_width) / from_width;
    return Homography::scaling(factor, cv::Point2d(1, 1) * ((factor - 1) / 2));
}

FlatGrid flat_grid(const Photo& photo, Ruling ruling, const GridSettings& settings) {
    // In cells: enough to show the whole of a magnet that stands a place beyond the outermost ones.
    const float beyond = settings.layout == Layout::lines ? 1.6F : 1.15F;
    const cv::Size2f margin = ruling.is_staff ? cv::Size2f(1, 2.7F) : cv::Size2f(beyond, beyond);
    const auto [image, to_photo] = flatten(photo.pixels, ruling.mesh, margin);
    Mesh lines = ruling.mesh.mapped(to_photo.inverse());
    return {image, std::move(lines), enlargement(photo.pixels.cols, photo.full_size.width) * to_photo,
            std::move(ruling), settings};
}

Ruling only_ruling(const Photo& photo, const GridSettings& settings) {
    if (settings.corners) return ruling_within(photo, settings);
    std::vector<Ruling> rulings = find_rulings(photo.pixels, settings.layout);
    if (rulings.size() > 1) {
        rulings[0].doubts.push_back(fmt::format("the picture shows more than one {}; see on the overlay which was read",
                                                rulings[0].is_staff ? "staff" : "grid"));
    }
    return std::move(rulings[0]);
}

}  // namespace

FlatGrid warp_to_grid(const Photo& photo, const GridSettings& settings) {
    Ruling ruling = with_wanted_size(only_ruling(photo, settings), settings, photo.pixels.size());
    if (ruling.mesh.mapped(enlargement(photo.pixels.cols, photo.full_size.width)).cell_size() < smallest_sure_cell)
        ruling.doubts.emplace_back(
            "the cells have too few pixels to be read surely; move closer, or use the original photo");
    return flat_grid(photo, std::move(ruling), settings);
}

std::optional<int> sharper_long_side(const Photo& photo, const FlatGrid& grid) {
    // Of the flat picture's cell: with fewer pixels than this, detail is missed.
    constexpr float enough_share = 0.8F;
    // The picture is then under twice as long, which bounds its memory.
    constexpr int longest_asked = 1500;
    const int side = std::max(photo.pixels.cols, photo.pixels.rows);
    const bool was_reduced = photo.pixels.cols < photo.full_size.width;
    if (!was_reduced || side >= longest_asked || grid.ruling.mesh.cell_size() >= enough_share * flat_cell_size)
        return std::nullopt;
    return longest_asked;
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
