#pragma once

// The sizes, in pixels, at which the grid network was taught to see a cell or a staff's space.
namespace notebar {

// In a photo, under any turn and tilt. The range is over an octave, so some level of a pyramid always lies in it.
constexpr float least_seen_cell = 8.5F;
constexpr float most_seen_cell = 30;

// Once it has been straightened.
constexpr float straight_cell = 16;
constexpr float straight_space = 12;

}  // namespace notebar
