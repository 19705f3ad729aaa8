#pragma once

#include <span>

#include "photo/detect/detect.h"

namespace notebar {

// A reading for each staff that has anything on it, or for each two that are joined. All have steps of one length.
// Throws Failure for a staff whose notes may go on outside the picture.
std::vector<Reading> read_staves(std::span<const FlatGrid> staves, Care care = Care::thorough);

}  // namespace notebar
