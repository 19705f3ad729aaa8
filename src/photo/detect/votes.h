#pragma once

#include "photo/detect/magnet_maps.h"

namespace notebar {

// In diameters. Two magnets' centres are a whole diameter apart, unless they are stacked.
constexpr float same_magnet_distance = 0.6F;

// One vote for each thing that the network saw, the strongest first: the mean of those that agree on a centre.
std::vector<Vote> gather_votes(const std::vector<Vote>& votes);

// Whether a gathered vote leaves no doubt of what the thing is. The close-up network learns from those that do.
bool is_settled(const Vote& vote);

}  // namespace notebar
