#pragma once

#include "photo/warp/tracer.h"
#include "score/grid_settings.h"

namespace notebar {

// How a grid ends on one side.
enum class Ending {
    closed,    // its lines stop
    loose,     // a few go on a little: overshoot, or all that shows between large magnets
    unclear,   // they go on for about half a cell
    touching,  // the picture ends too close to tell
    cut,       // they run out of the picture
};

struct GrownGrid {
    Mesh mesh;
    std::array<Ending, 4> endings{};  // in the order of side_names
};

// Adds rows and columns to a seed for as long as the lines that cross them go on. A frame, a board's edge or a row of
// labels is no part of the grid, since no lines reach it; an open grid's last row is, although no line closes it.
GrownGrid grow_grid(const Tracer& tracer, const Mesh& seed, Layout layout);

}  // namespace notebar
