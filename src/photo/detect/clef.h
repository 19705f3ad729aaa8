#pragma once

#include "photo/detect/sightings.h"
#include "photo/warp/warp.h"

namespace notebar {

// The sightings that are no part of a clef. The ball at the end of a clef's stroke looks much like a magnet; what gives
// it away is the tall stroke of the same colour above or below it.
std::vector<Sighting> without_clef(const FlatGrid& staff, std::vector<Sighting> sightings);

}  // namespace notebar
