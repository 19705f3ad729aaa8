#pragma once

#include "photo/detect/magnet_maps.h"
#include "photo/detect/placing.h"
#include "photo/warp/warp.h"

namespace notebar {

// A doubt for each part of the board where a magnet could lie unseen. `reading` has its magnets.
std::vector<Doubt> hidden_places(const FlatGrid& grid, const MagnetMaps& maps, const Placing& placing,
                                 const Reading& reading);

}  // namespace notebar
