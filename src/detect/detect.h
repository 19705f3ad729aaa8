#pragma once

#include "detect/reading.h"
#include "warp/warp.h"

namespace notebar {

// Which places of the grid hold a magnet, and what about that is doubtful.
Reading detect_magnets(const FlatGrid& grid);

}  // namespace notebar
