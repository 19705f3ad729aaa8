#pragma once

#include "photo/detect/sightings.h"
#include "photo/warp/warp.h"

namespace notebar {

// The networks see a cell and its neighbours. A person who is unsure looks over the whole board: is this just like the
// plain magnets, or just like the empty places? So the odds of each unsure sighting go by its nearest twin.
void weigh_by_twins(const FlatGrid& grid, std::vector<Sighting>& sightings);

}  // namespace notebar
