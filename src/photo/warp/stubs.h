#pragma once

#include "photo/warp/tracer.h"

namespace notebar {

// The lines that cross a mesh's bottom line, followed beyond it. Distances are in cells.
class Stubs {
public:
    Stubs(const Tracer& tracer, const Mesh& mesh);

    // From each node of the bottom line to where the next line is expected.
    const Polyline& steps() const { return steps_; }
    // How far the picture shows them.
    float view() const { return static_cast<float>(shares_.size()) / samples_a_segment; }
    // How far at least `share` of them go on, taken as a whole: short gaps do not end them.
    float reach(float share) const;
    // The share of them that shows ink, on average over a stretch.
    float mean_share(float from, float to) const;
    // The share that shows ink too deep for noise, at the place in a stretch where most do.
    float firm_share(float from, float to) const;

private:
    Polyline steps_;
    std::vector<float> shares_;  // for each sample
    std::vector<float> firm_shares_;
};

}  // namespace notebar
