#pragma once

#include "photo/warp/warp.h"
#include "score/reading.h"

namespace notebar {

// A thorough reading looks again, and closer, when something is unsure. Video has its next frame instead.
enum class Care { thorough, quick };

// Which places of the grid hold a magnet, and what about that is doubtful. A staff is for photo/signs/.
Reading detect_magnets(const FlatGrid& grid, Care care = Care::thorough);

}  // namespace notebar
