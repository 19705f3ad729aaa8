#pragma once

#include <optional>
#include <span>

#include "photo/load/photo.h"
#include "photo/warp/mesh.h"
#include "score/score.h"

namespace notebar {

// Where the places of one bar lie in its photo, and the picture of just those.
class PlaceMap {
public:
    // For a bar of so many steps, which are more than the reading's where a song divides them.
    PlaceMap(const Reading& reading, int steps);

    // For a saved bar: along the lines of the reading that has its size and place, or else evenly between its corners.
    static std::optional<PlaceMap> of_saved(const Bar& bar, std::span<const Reading> readings);

    // The places from straight ahead, with the lines straightened.
    cv::Mat3b flattened(const Photo& photo) const;
    // That picture's width over its height.
    double aspect() const;
    // Where each step begins in it, and the last one ends, as shares of its width. Rows are equally high.
    std::vector<double> step_edges() const;

    // What the overlay would be drawn from, had the photo shown this bar. Each note needs its row.
    Reading reading_of(const Bar& bar) const;

private:
    // In the photo. `x` is as in `step_edges_`, and `depth` counts rows from the top one's upper edge.
    cv::Point2f position(float x, float depth) const;
    Spot spot_of(Cell cell) const;

    Reading grid_;              // with no magnets
    std::vector<Mesh> meshes_;  // one, or one for each of two staves from the top
    // In the first mesh's cells, from its top left node.
    std::vector<float> step_edges_;
    float top_ = 0;
    float row_height_ = 1;
};

}  // namespace notebar
