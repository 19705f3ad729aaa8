#pragma once

#include <string>

#include "photo/detect/sightings.h"
#include "photo/warp/warp.h"

namespace notebar {

// The part of a ruled grid that holds music.
struct PlayingField {
    Mesh lines;
    std::vector<std::string> doubts;
};

// Corrects the border of the grid by what its outer rows hold: writing, spares, or magnets that hide its lines.
PlayingField playing_field(const FlatGrid& grid, const std::vector<Vote>& votes,
                           const std::vector<Sighting>& sightings);

}  // namespace notebar
