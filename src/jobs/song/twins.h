#pragma once

#include "jobs/song/inputs.h"

namespace notebar {

// Adds a notice for photos that may be one: identical copies, one name in two formats, and an edited IMG_E1 or
// IMG_1-edited beside its IMG_1. They all play, since a bar may be repeated on purpose.
void note_twins(std::span<const Input> inputs, Messages& messages);

}  // namespace notebar
