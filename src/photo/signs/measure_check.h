#pragma once

#include "photo/signs/voice.h"

namespace notebar {

// Doubts each measure that does not add up, but for a pickup and an unfinished last one. One that does add up vouches
// for its notes, and settles slight doubts about their lengths. `staves` follow one another in time.
void check_measures(const std::vector<StaffVoice*>& staves);

}  // namespace notebar
