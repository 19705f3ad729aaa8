#pragma once

#include <span>

#include "photo/warp/warp.h"

namespace notebar {

// What sets the photo upright, by the first plain clef at either end of a staff; nothing if there is none.
std::optional<Turn> turn_by_clef(std::span<const FlatGrid> staves);

}  // namespace notebar
