#pragma once

#include <string>

#include "detect/sightings.h"
#include "warp/warp.h"

namespace notebar {

// The part of a ruled grid that holds music.
struct PlayingField {
    Mesh lines;
    std::vector<std::string> doubts;
};

// Takes in a row whose magnets hide its lines. Leaves out an outer row or column whose cells hold writing, and any
// that the settings have no room for.
PlayingField playing_field(const FlatGrid& grid, const std::vector<Vote>& votes,
                           const std::vector<Sighting>& sightings);

}  // namespace notebar
