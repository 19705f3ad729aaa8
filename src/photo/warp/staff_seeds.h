#pragma once

#include "photo/warp/mesh.h"
#include "photo/warp/tones.h"

namespace notebar {

constexpr int staff_lines = 5;

// Stretches of five evenly spaced lines, the longest first: meshes of two nodes a line, in the photo's pixels.
std::vector<Mesh> find_staff_seeds(const Tones& tones);

}  // namespace notebar
