#pragma once

#include <optional>

#include "photo/load/photo.h"
#include "photo/warp/search.h"
#include "score/grid_settings.h"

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

// Finds the ruled grid and flattens it; or several of a kind, in reading order. Throws Failure when there is none, or
// when it runs out of the picture. If the photo `may_be_turned`, a grid that has the size asked for only sideways is
// let through, for its writing to be read.
std::vector<FlatGrid> warp_to_grids(const Photo& photo, const GridSettings& settings, bool may_be_turned = false,
                                    Scales scales = Scales::as_needed);

// The first of them alone, with a doubt if there are more.
FlatGrid warp_to_grid(const Photo& photo, const GridSettings& settings);

// Throws Failure for a grid that was let through.
void refuse_if_sideways(const FlatGrid& grid);

// Whether a point of the full-size photo lies as near to one of the grids as a page's corner would.
bool lies_by_a_grid(cv::Point2f point, const std::vector<FlatGrid>& grids);

// Whether its cells have lines inside: it lies on squared paper, or is only the bar lines of a finer grid.
bool has_finer_lines(const FlatGrid& grid);

// Whether its cells have fewer pixels in the photo than the magnet network could use.
bool needs_more_pixels(const FlatGrid& grid);
// The grid that was found in `photo`, flattened from the same picture at another size.
FlatGrid flattened_from(const Photo& sharper, const Photo& photo, const FlatGrid& grid);

// The same grid in the next frame of a video, where a hand may hide a part of it; nothing if it has moved too far.
std::optional<FlatGrid> follow_grid(const Photo& frame, const FlatGrid& previous);

}  // namespace notebar
