#pragma once

#include "score/score.h"

namespace notebar {

// Both are empty where there is only one part to choose from.
struct MelodyChoice {
    std::string part;
    std::string rival;  // one that is nearly as likely, if any
};

// By how the parts move, how high they lie, how much they play and what they are called.
MelodyChoice choose_melody(const Score& score);

// The tune alone, one note at a time: the top line of that part. Throws Failure when there are only drums.
Score melody_of(Score score);

}  // namespace notebar
