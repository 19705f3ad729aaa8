#pragma once

#include "photo/warp/warp.h"
#include "score/reading.h"

namespace notebar {

// What the writing beside a grid says.
struct Writing {
    std::optional<RowLabels> rows;  // only if the photo is upright
    // What would set the photo upright, where names of notes or numbers of steps show that it is not.
    std::optional<Turn> turn;
    bool turn_is_sure = true;
};

// Without `may_turn`, the photo is taken to be upright.
Writing read_writing(const Photo& photo, const FlatGrid& grid, Layout layout, bool may_turn);

}  // namespace notebar
