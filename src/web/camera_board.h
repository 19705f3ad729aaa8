#pragma once

#include <nlohmann/json_fwd.hpp>

#include "jobs/live/board_tracker.h"
#include "jobs/serve/site.h"

namespace notebar {

// Shows the tracker one frame of four bytes a pixel, and returns the Sighting of page/types.js.
nlohmann::json sighting(BoardTracker& tracker, ByteView rgba, int width, double seconds, const Site& site);

}  // namespace notebar
