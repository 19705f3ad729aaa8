#pragma once

#include "photo/warp/crossings.h"
#include "photo/warp/mesh.h"

namespace notebar {

// A patch of linked crossings, from which a grid may grow.
struct Seed {
    Mesh mesh;  // in the photo's pixels
    int crossings = 0;
};

// The largest first.
std::vector<Seed> find_seeds(const Tones& tones);

}  // namespace notebar
