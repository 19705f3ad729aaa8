#pragma once

#include <optional>

#include "photo/warp/grow.h"
#include "photo/warp/ruling.h"
#include "score/grid_settings.h"

namespace notebar {

// Of a grid's inner cell sides. Magnets and glare seldom hide more of a real one.
constexpr float flawless_inked_share = 0.85F;

// One thing in the photo that looks like a grid, with the evidence for it.
struct Candidate {
    Ruling ruling;
    float pen_depth = 0;
    Polyline inked;         // the middles of the inner cell sides that show ink
    float inked_share = 0;  // of the level or the upright ones, whichever is less
    bool flawed = false;    // a line seems missing, stray or derailed
    std::string cut_side;   // where it runs out of the picture; empty when it is whole

    bool whole() const { return cut_side.empty(); }
    // Sides with ink count for it and those without against it, so that a mesh gains nothing by being too fine.
    // A flaw costs more than one false row would gain.
    float weight() const {
        return static_cast<float>(inked.size()) * std::pow(inked_share, 2.3F) * (flawed ? 0.75F : 1);
    }
};

// Grows a seed and weighs the result. Nothing comes of a seed in a carpet or a word.
std::optional<Candidate> grow_candidate(const TonePyramid& pyramid, Polarity polarity, const Mesh& seed, Layout layout);

}  // namespace notebar
