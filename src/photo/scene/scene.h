#pragma once

#include "photo/code/seen_code.h"
#include "photo/warp/warp.h"

// What is searched for in a photo, once. It is then enlarged or turned along with the photo.
namespace notebar {

struct Scene {
    Photo photo;
    std::vector<Ruling> rulings;
    std::vector<SeenCode> codes;
};

// Throws Failure when there is no grid.
Scene find_scene(const Photo& photo, const GridSettings& settings);

// Whether the file has more pixels to give, and small cells or an unread code could use them.
bool needs_more_pixels(const Scene& scene);
// With the same picture at a larger size.
Scene sharpened(Scene scene, const Photo& sharper);

Scene turned(Scene scene, Turn turn);

// Whether a code that cannot be read lies as near to one of the grids as a page's corner would.
bool has_unread_code(const Scene& scene, const std::vector<FlatGrid>& grids);

}  // namespace notebar
