#pragma once

#include "paint/supplies.h"

namespace notebar::train {

// From the packages that `./dev train` installs. They throw when a file is missing.
const paint::Supplies& packaged_supplies();

}  // namespace notebar::train
