#pragma once

#include "photo/detect/magnet_maps.h"
#include "photo/detect/placing.h"

namespace notebar {

// The network sees a strip as a magnet in each cell that it lies across. This makes one long magnet of those that are
// joined. The reading's magnets are by step, then row.
void join_strips(const MagnetMaps& maps, const FlatGrid& grid, Reading& reading);

}  // namespace notebar
