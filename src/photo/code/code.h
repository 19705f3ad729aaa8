#pragma once

#include <vector>

#include "photo/code/seen_code.h"
#include "photo/load/photo.h"

namespace notebar {

// Looks for the three squares that mark such a code, which takes a fraction of a millisecond. Only if there are any is
// the decoder loaded. Throws Failure if that is missing.
std::vector<SeenCode> find_codes(const Photo& photo);

}  // namespace notebar
