#pragma once

#include "detect/reading.h"
#include "warp/warp.h"

namespace notebar {

Reading detect_magnets(const FlatGrid& grid);

}  // namespace notebar
