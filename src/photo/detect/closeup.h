#pragma once

#include "photo/detect/magnet_maps.h"
#include "photo/warp/warp.h"

namespace notebar {

// A gathered vote, with what a second network makes of that spot at a higher resolution: nothing, a magnet, or a mark.
Vote with_closer_look(const FlatGrid& grid, const Vote& vote);

}  // namespace notebar
