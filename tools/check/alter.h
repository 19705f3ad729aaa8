#pragma once

#include "check/cases.h"

namespace notebar::check {

// The same board as another camera might have taken it: scaled, turned, in other perspective and light, noisy and
// recompressed; perhaps mirrored or on its side.
Case altered(paint::Dice& dice, const Case& original);

}  // namespace notebar::check
