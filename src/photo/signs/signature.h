#pragma once

#include "photo/signs/sign.h"

namespace notebar {

// What stands at a staff's start.
struct Signature {
    std::optional<Clef> clef;
    std::optional<int> sharps;  // flats count below zero
    std::optional<Metre> metre;
    std::vector<Doubt> doubts;
};

// Takes those signs off the front. What the staff does not state is as `before`, on the staff that it continues.
Signature take_signature(std::vector<SeenSign>& signs, const Signature& before);

}  // namespace notebar
