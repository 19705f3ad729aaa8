#pragma once

#include <map>

#include "photo/warp/grid_maps.h"
#include "photo/warp/mesh.h"

namespace notebar {

// A crossing or the middle of a cell, where the network marks one.
struct Landmark {
    cv::Point2f at;
    float strength = 0;  // 0 to 1
    bool is_centre = false;
};

// Landmarks that fit together. They are indexed in half cells: even both ways for a crossing, odd for a centre.
class Lattice {
public:
    using Sites = std::map<std::pair<int, int>, Landmark>;

    explicit Lattice(Sites sites) : sites_(std::move(sites)) {}

    const Sites& sites() const { return sites_; }
    // The cells that have a landmark in or on them.
    cv::Rect cells() const;
    // The crossings around those cells, or any others: where marked, and otherwise where their neighbours imply.
    Mesh mesh(const cv::Rect& cells) const;

private:
    Sites sites_;
};

std::vector<Landmark> landmarks_in(const GridMaps& maps);

// Links the landmarks, the best fits first, so that one which is stray or missing leads no others astray. Each lattice
// has its x to the right and its y downward, as nearly as it can. The largest comes first.
std::vector<Lattice> link_landmarks(const std::vector<Landmark>& landmarks);

}  // namespace notebar
