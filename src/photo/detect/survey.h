#pragma once

#include "photo/detect/detect.h"
#include "photo/detect/magnet_maps.h"

namespace notebar {

// One vote for each thing in the flat picture. With care, those that are unsure and near the grid get further looks,
// which `maps` then holds too.
std::vector<Vote> survey(const FlatGrid& grid, MagnetMaps& maps, Care care);

}  // namespace notebar
