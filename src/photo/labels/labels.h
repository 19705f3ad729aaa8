#pragma once

#include "photo/warp/warp.h"
#include "score/reading.h"

namespace notebar {

// What names of notes or numbers of steps show of how a photo lies.
struct WritingPose {
    Turn turn;  // that sets it upright
    bool is_sure = true;
};

// Needs no magnets, so it comes before they are looked for.
WritingPose pose_of_writing(const FlatGrid& grid);

// The names beside the rows of an upright grid.
std::optional<RowLabels> read_row_names(const FlatGrid& grid, const Reading& reading);

}  // namespace notebar
