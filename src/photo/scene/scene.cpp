#include "photo/scene/scene.h"

#include <algorithm>

#include "photo/code/code.h"
#include "photo/load/load.h"
#include "photo/scene/written_staves.h"
#include "photo/warp/flatten.h"
#include "photo/warp/turn.h"

namespace notebar {
namespace {

// Of the pixels that the magnet network sees of a cell.
constexpr float enough_pixel_share = 0.8F;

bool is_unread(const SeenCode& code) {
    return code.text.empty();
}

}  // namespace

Scene find_scene(const Photo& photo, const GridSettings& settings) {
    return {photo, with_written_staves(find_rulings(photo, settings), photo, settings), find_codes(photo)};
}

bool needs_more_pixels(const Scene& scene) {
    // One that is cut off or slight is no bar.
    const float slight = weight_of(scene.rulings.front()) / 4;
    const auto has_small_cells = [&](const Ruling& ruling) {
        return !ruling.cut_side && weight_of(ruling) > slight &&
               ruling.mesh.cell_size() < enough_pixel_share * flat_cell_size;
    };
    return can_be_sharper(scene.photo) &&
           (std::ranges::any_of(scene.rulings, has_small_cells) || std::ranges::any_of(scene.codes, is_unread));
}

Scene sharpened(Scene scene, const Photo& sharper) {
    const Homography enlarge = enlargement(scene.photo.pixels.cols, sharper.pixels.cols);
    for (Ruling& ruling : scene.rulings) {
        ruling.mesh = ruling.mesh.mapped(enlarge);
        if (ruling.fit) ruling.fit->mesh = ruling.fit->mesh.mapped(enlarge);
    }
    if (std::ranges::any_of(scene.codes, is_unread)) scene.codes = find_codes(sharper);
    scene.photo = sharper;
    return scene;
}

Scene turned(Scene scene, Turn turn) {
    const Photo upright = turned(scene.photo, turn);
    for (Ruling& ruling : scene.rulings) ruling = turned(ruling, turn, upright.pixels);
    for (SeenCode& code : scene.codes) {
        const cv::Point2f centre = turned(cv::Point2d(code.centre.x, code.centre.y), scene.photo.full_size, turn);
        code.centre = {centre.x, centre.y};
    }
    scene.photo = upright;
    return scene;
}

bool has_unread_code(const Scene& scene, const std::vector<FlatGrid>& grids) {
    return std::ranges::any_of(scene.codes, [&](const SeenCode& code) {
        return is_unread(code) && std::ranges::any_of(grids, [&](const FlatGrid& grid) {
                   const cv::Rect2f area({}, cv::Size2f(grid.image.size()));
                   const cv::Point2f reach = cv::Point2f(1, 1) * (std::max(area.width, area.height) / 2);
                   const cv::Point2f centre = grid.to_full_photo.inverse()(cv::Point2d(code.centre.x, code.centre.y));
                   return cv::Rect2f(-reach, area.br() + reach).contains(centre);
               });
    });
}

}  // namespace notebar
