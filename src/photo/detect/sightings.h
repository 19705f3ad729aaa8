#pragma once

#include "photo/detect/magnet_maps.h"
#include "score/reading.h"

namespace notebar {

// Something in the flat picture that may be a magnet.
struct Sighting {
    cv::Point2f centre;
    float diameter = 0;
    float confidence = 0;
    std::vector<Color> colors;  // the likeliest first, then any that it could also be
    std::vector<Shape> shapes;
    bool is_drawn = false;  // with a pen
};

// A sighting is a note from `magnet_confidence` up; between the other two, a person is asked to look.
constexpr float least_doubted_confidence = 0.13F;
constexpr float magnet_confidence = 0.5F;
constexpr float sure_confidence = 0.85F;
// From here up, it needs no further look, and others are compared with it.
constexpr float settled_confidence = 0.95F;

// The gathered votes that may be magnets, the surest first. A pen's marks count only `with_marks`.
std::vector<Sighting> tally_votes(const std::vector<Vote>& votes, const cv::Mat3b& flat, bool with_marks);

}  // namespace notebar
