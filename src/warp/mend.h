#pragma once

#include "warp/tracer.h"

namespace notebar {

// Adds the lines that a seed jumped over and removes those that it imagined. Returns whether it changed the mesh.
bool mend_lines(const Tracer& tracer, Mesh& mesh);

}  // namespace notebar
