#pragma once

#include "score/score.h"

namespace notebar {

// The tune alone, one note at a time: the top line of the part that is named as the melody, or else of the highest
// part that plays much. Throws Failure when there are only drums.
Score melody_of(Score score);

}  // namespace notebar
