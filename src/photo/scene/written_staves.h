#pragma once

#include "photo/warp/warp.h"

namespace notebar {

// The rulings as a clef shows them to be. Stems across five lines are no grid, and a staff that runs out of the picture
// is whole if it has long been empty by then.
std::vector<Ruling> with_written_staves(std::vector<Ruling> rulings, const Photo& photo, const GridSettings& settings);

}  // namespace notebar
