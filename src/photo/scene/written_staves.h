#pragma once

#include "photo/warp/warp.h"

namespace notebar {

// The rulings as their signs show them to be, with any further staves that only their ink shows.
// A staff that runs out of the picture is whole if it has long been empty
// by then, and beside a whole grid it is none unless it has a clef.
std::vector<Ruling> with_written_staves(std::vector<Ruling> rulings, const Photo& photo, const GridSettings& settings);

}  // namespace notebar
