#pragma once

#include "photo/scene/scene.h"

namespace notebar {

// What shows which way up a photo is.
enum class Witness { none, code, clef, writing };

struct WayUp {
    Turn turn;  // that sets the photo upright
    Witness witness = Witness::none;
    bool is_sure = true;
};

// The grid's settings beat the board's printed code, which beats a clef or writing.
WayUp way_up(const std::vector<FlatGrid>& grids, const std::optional<SeenCode>& code);

// The settings for the photo once it is upright.
GridSettings set_upright(GridSettings settings, const WayUp& up);

// One, if the photo is turned.
std::vector<std::string> notices_of(const WayUp& up);

}  // namespace notebar
