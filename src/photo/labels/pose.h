#pragma once

#include "photo/warp/warp.h"

namespace notebar {

// What the rows' names or the steps' numbers show of how a photo lies.
struct WritingPose {
    Turn turn;  // that sets it upright
    bool is_sure = true;
};

// Needs no magnets, so it comes before they are looked for.
WritingPose pose_of_writing(const FlatGrid& grid);

}  // namespace notebar
