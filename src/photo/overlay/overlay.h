#pragma once

#include "photo/load/photo.h"
#include "score/note_names.h"
#include "score/reading.h"
#include "score/score.h"

namespace notebar {

// The photo with the grids as found, a named ring on each note, a mark on each doubt, and the warnings below. There is
// a bar for each reading.
cv::Mat3b draw_overlay(const Photo& photo, std::span<const Reading> readings, std::span<const Bar> bars,
                       NameStyle style = NameStyle::letters, Instrument instrument = {});

}  // namespace notebar
