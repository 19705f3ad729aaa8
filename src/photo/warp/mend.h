#pragma once

#include "photo/warp/tracer.h"

namespace notebar {

// Adds the lines that a seed jumped over and removes those that it imagined. Returns whether it changed the mesh.
bool mend_lines(const Tracer& tracer, Mesh& mesh);

// A header several cells wide grows as several rows with no line between them. Makes each such margin one row.
void join_wide_margins(const Tracer& tracer, Mesh& mesh);

}  // namespace notebar
