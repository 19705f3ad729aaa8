#include "photo/warp/warp.h"

#include "photo/warp/flatten.h"
#include "photo/warp/follow.h"
#include "photo/warp/overrides.h"
#include "photo/warp/search.h"
#include "photo/warp/staff.h"

namespace notebar {
namespace {

// In cells: enough to show the whole of a magnet that lies on the border, or just beyond a staff's outermost row.
std::array<float, 4> margins_for(Layout layout, const Ruling& ruling) {
    if (layout == Layout::staff) return {2.7F, 1, 2.7F, 1};
    constexpr float hidden_row = 0.6F;
    std::array<float, 4> margins{};
    for (std::size_t side = 0; side < margins.size(); ++side) {
        margins[side] = (layout == Layout::cells ? 0.6F : 0.9F) + (ruling.loose[side] ? hidden_row : 0);
    }
    return margins;
}

Ruling find_ruling(const Photo& photo, const GridSettings& settings) {
    const std::optional<Quad> outline =
        settings.corners ? std::optional(checked_outline(photo, *settings.corners)) : std::nullopt;
    if (settings.layout == Layout::staff) {
        const TonePyramid pyramid(photo.pixels);
        return outline ? staff_within(pyramid, *outline) : find_staff(pyramid);
    }
    return with_wanted_size(
        outline ? grid_within(photo.pixels, *outline, settings) : find_grid(photo.pixels, settings.layout), settings);
}

FlatGrid flat_grid(const Photo& photo, Ruling ruling, const GridSettings& settings) {
    const auto [image, to_photo] = flatten(photo.pixels, ruling.mesh, margins_for(settings.layout, ruling));
    const double enlargement = static_cast<double>(photo.full_size.width) / photo.pixels.cols;
    const Homography to_full = Homography::scaling(enlargement, cv::Point2d(1, 1) * ((enlargement - 1) / 2));
    Mesh lines = ruling.mesh.mapped(to_photo.inverse());
    return {image, std::move(lines), to_full * to_photo, std::move(ruling), settings};
}

}  // namespace

FlatGrid warp_to_grid(const Photo& photo, const GridSettings& settings) {
    return flat_grid(photo, find_ruling(photo, settings), settings);
}

std::optional<FlatGrid> follow_grid(const Photo& frame, const FlatGrid& previous) {
    std::optional<Ruling> ruling =
        follow_ruling(TonePyramid(frame.pixels, previous.ruling.filter), previous.ruling, previous.settings);
    if (!ruling) return std::nullopt;
    return flat_grid(frame, std::move(*ruling), previous.settings);
}

}  // namespace notebar
