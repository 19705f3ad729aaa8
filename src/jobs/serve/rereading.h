#pragma once

#include "preset/preset.h"

// Reading a photo again with a person's help. `shown` are its bars as the page shows them, if it has any. Each throws
// Failure when there is still no grid.
namespace notebar {

Score read_photo(const std::filesystem::path& photo, const Preset& preset);

// Turned clockwise, as far as the next way up in which it can be read.
Score read_turned(const std::filesystem::path& photo, const Preset& preset, std::span<const Bar> shown);

// `corners` are shares of the picture's width and height.
Score read_between(const std::filesystem::path& photo, Preset preset, Corners corners);

// Of several grids in a photo, `marked` replaces only those that it lies on, or else follows them.
Score in_place_among(std::span<const Bar> shown, Score marked);

// The preset with the turn that those bars were read in.
Preset as_shown(Preset preset, std::span<const Bar> shown);

}  // namespace notebar
