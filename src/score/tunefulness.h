#pragma once

#include <map>
#include <string_view>

#include "score/score.h"

namespace notebar {

// The notes of one part that start together.
struct Onset {
    const Note* top = nullptr;
    int notes = 0;
};

// By the step of the song. It is never empty.
using TopLine = std::map<long long, Onset>;

// Points for being the song's tune; only differences between parts mean anything.
double claim_to_the_tune(std::string_view part, const TopLine& line, const Score& song);

}  // namespace notebar
