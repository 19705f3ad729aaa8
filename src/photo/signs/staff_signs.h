#pragma once

#include <span>

#include "photo/detect/detect.h"
#include "photo/signs/sign.h"

namespace notebar {

// A part of a staff that something hides, in the terms of SeenSign::x and SeenSign::height.
struct StaffCover {
    cv::Rect2f area;
    Spot spot;
};

struct StaffSigns {
    std::vector<SeenSign> signs;  // from the left
    std::vector<StaffCover> covers;
    std::vector<Doubt> doubts;  // about magnets that were left out beyond its ends
};

// What lies on the staff, and is not nearer to another of the `staves`. The sign network reads what is written. Round
// magnets are the magnet network's, which knows more kinds of them and sees them larger.
StaffSigns signs_on(const FlatGrid& staff, std::span<const FlatGrid> staves, Care care);

}  // namespace notebar
