#pragma once

#include "photo/detect/sightings.h"
#include "photo/warp/mesh.h"

// Which step and row each sighting belongs to.
namespace notebar {

struct Placement {
    Sighting sighting;
    Cell cell;                  // may lie just outside the board
    std::optional<Cell> rival;  // the neighbour that it is nearly as close to
};

struct Placing {
    int steps = 0;
    int rows = 0;
    std::vector<Placement> placements;
    std::vector<std::string> doubts;

    bool holds(Cell cell) const { return cell.step >= 0 && cell.step < steps && cell.row >= 0 && cell.row < rows; }
};

Placing place_on_grid(const Mesh& lines, Layout layout, const std::vector<Sighting>& sightings);
// Each group of magnets one above another is a step. Row 0 is one space below the staff, and each row half a space.
Placing place_on_staff(const Mesh& lines, const std::vector<Sighting>& sightings);

}  // namespace notebar
