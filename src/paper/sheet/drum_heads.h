#pragma once

#include "score/keys.h"

namespace notebar {

// Where a General MIDI drum is written, as the note that would stand there in the treble clef.
struct DrumHead {
    WrittenPitch place;
    bool cross = false;  // cymbals and sticks have a cross for a head
};

DrumHead drum_head(Pitch drum);

}  // namespace notebar
