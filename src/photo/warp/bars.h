#pragma once

#include "photo/warp/ruling.h"

namespace notebar {

// Of the rulings in a photo, weightiest first, those that are its bars, in reading order: the first whole one, and all
// that have the same rows. Throws Failure when the board runs out of the picture.
std::vector<Ruling> bars_among(const std::vector<Ruling>& rulings);

}  // namespace notebar
