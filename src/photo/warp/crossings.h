#pragma once

#include "photo/warp/tones.h"

namespace notebar {

// A place where two thin lines cross. Brick joints and frames meet in T and L shapes, and give none.
struct Crossing {
    cv::Point2f position;
    std::array<cv::Point2f, 2> axes;  // the lines' directions, of length 1
    float depth = 0;                  // in tones
};

// The deepest first.
std::vector<Crossing> find_crossings(const Tones& tones);

}  // namespace notebar
