#pragma once

#include "photo/detect/sightings.h"
#include "photo/warp/warp.h"

// Which step and row each sighting belongs to.
namespace notebar {

struct Placement {
    Sighting sighting;
    Cell cell;                  // may lie just outside the board
    std::optional<Cell> rival;  // the neighbour that it is nearly as close to
    bool in_step = false;       // it lies right in the middle of its place
};

struct Placing {
    Layout layout = Layout::cells;
    Mesh lines;  // those that count in this layout
    int steps = 0;
    int rows = 0;
    std::vector<Placement> placements;
    std::vector<Doubt> doubts;

    bool holds(Cell cell) const { return cell.step >= 0 && cell.step < steps && cell.row >= 0 && cell.row < rows; }
    // Where a grid's place lies among `lines`.
    cv::Point2f index_of(Cell cell) const;
};

// Where the settings leave the layout open, the magnets tell whether cells or crossings are meant.
Placing place_sightings(const FlatGrid& grid, const std::vector<Sighting>& sightings);

// A round area of the flat picture, in the photo.
Spot spot_in_photo(const FlatGrid& grid, cv::Point2f centre, float diameter);

// The level lines of a mesh in the flat picture, as they lie in the photo.
void add_lines(const FlatGrid& grid, const Mesh& lines, Reading& reading);

}  // namespace notebar
