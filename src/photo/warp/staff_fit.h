#pragma once

#include "photo/warp/ruling.h"

namespace notebar {

// Rough outlines, in the photo, of what the network takes for staves.
std::vector<Quad> staff_outlines(const GridMaps& maps);

// The five lines near `guess`, found on a straightened picture. With `keep_ends`, the staff is as long as the guess.
std::optional<Ruling> fit_staff(const cv::Mat3b& photo, Quad guess, bool keep_ends);

// Where the staff runs out of the picture, if it does. Lines with less than `end_room` spaces to its edge were ended by
// it.
std::optional<Side> staff_cut_side(const Mesh& staff, cv::Size picture, float end_room = 0.25F);

// Evenly spaced lines that fill the outline.
Mesh even_staff(const Quad& outline, cv::Size picture);

}  // namespace notebar
