#pragma once

#include "photo/detect/magnet_maps.h"
#include "photo/detect/placing.h"
#include "photo/warp/warp.h"

namespace notebar {

// Whether a magnet could lie unseen at this place among the lines.
bool is_hidden(const MagnetMaps& maps, const Mesh& lines, cv::Point2f index);

// A doubt for each part of the board where a magnet could lie unseen. `reading` has its magnets.
std::vector<Doubt> hidden_places(const FlatGrid& grid, const MagnetMaps& maps, const Placing& placing,
                                 const Reading& reading);

}  // namespace notebar
