#pragma once

#include "photo/warp/ruling.h"

namespace notebar {

// The five lines of a staff, from their left ends to their right ends, in cells about one space wide.
// Throws Failure when there is none, or when it runs out of the picture.
Ruling find_staff(const TonePyramid& pyramid);

// The staff that lies near `outline`, the ends of its outer lines.
Ruling staff_within(const TonePyramid& pyramid, const Quad& outline);

}  // namespace notebar
