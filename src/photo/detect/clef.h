#pragma once

#include "photo/detect/magnet_maps.h"
#include "photo/warp/warp.h"
#include "score/reading.h"

namespace notebar {

// Tells the reading which clef its staff has, or what is doubtful about that.
void read_clef(const FlatGrid& staff, const MagnetMaps& maps, Reading& reading);

}  // namespace notebar
