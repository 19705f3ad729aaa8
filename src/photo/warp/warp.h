#pragma once

#include <optional>

#include "photo/load/photo.h"
#include "photo/warp/ruling.h"
#include "score/grid_settings.h"

namespace notebar {

// A board as seen from straight ahead, with a little of what surrounds its grid.
struct FlatGrid {
    cv::Mat3b image;
    Mesh lines;  // in `image`; lines.position({x, y}) counts cells from the top left
    Homography to_full_photo;
    Ruling ruling;  // the same lines in the photo, and what is doubtful about them
    GridSettings settings;
};

// Finds the ruled grid and flattens it. Throws Failure when there is none, or when it runs out of the picture.
FlatGrid warp_to_grid(const Photo& photo, const GridSettings& settings);

// The long side at which the photo's file would show the grid's cells better, if it would.
std::optional<int> sharper_long_side(const Photo& photo, const FlatGrid& grid);
// The grid that was found in `photo`, flattened from the same picture at another size.
FlatGrid flattened_from(const Photo& sharper, const Photo& photo, const FlatGrid& grid);

// The same grid in the next frame of a video, where a hand may hide a part of it; nothing if it has moved too far.
std::optional<FlatGrid> follow_grid(const Photo& frame, const FlatGrid& previous);

}  // namespace notebar
