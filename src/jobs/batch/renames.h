#pragma once

#include "jobs/batch/batch.h"

namespace notebar {

// Moves each score that was corrected in the output folder to the piece that now has its pictures.
void follow_renames(std::span<const Piece> pieces, const BatchSettings& settings);

}  // namespace notebar
