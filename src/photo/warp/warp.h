#pragma once

#include <optional>

#include "photo/load/photo.h"
#include "photo/warp/ruling.h"

namespace notebar {

// A board as seen from straight ahead, with a little of what surrounds its grid.
struct FlatGrid {
    cv::Mat3b image;
    Mesh lines;  // in `image`; lines.position({x, y}) counts cells from the top left
    Homography to_full_photo;
    Ruling ruling;  // the same lines in the photo, and what is doubtful about them
    GridSettings settings;
    // The pixels that `image` was made from, for a closer look.
    cv::Mat3b photo;
    Homography to_photo;
};

// The distinct grids and staves in the photo, the weightiest first; or the one between the settings' corners. Throws
// Failure when there is none.
std::vector<Ruling> find_rulings(const Photo& photo, const GridSettings& settings);

FlatGrid flat_grid(const Photo& photo, Ruling ruling, const GridSettings& settings);

// Those that are the board's bars, in reading order and of the size asked for. Throws Failure when the board runs out
// of the picture.
std::vector<FlatGrid> flatten_bars(const Photo& photo, const std::vector<Ruling>& rulings,
                                   const GridSettings& settings);

// Throws Failure for a staff that stands on end, and for a grid that has the size asked for only sideways.
void refuse_if_sideways(const std::vector<FlatGrid>& grids);

// All three, for a photo that is known to be upright: its first bar, with a doubt if there are more.
FlatGrid warp_to_grid(const Photo& photo, const GridSettings& settings);

// The same grid in the next frame of a video, where a hand may hide a part of it; nothing if it has moved too far.
std::optional<FlatGrid> follow_grid(const Photo& frame, const FlatGrid& previous);

}  // namespace notebar
