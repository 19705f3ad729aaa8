#pragma once

#include <vector>

#include "midi/midi_file.h"
#include "score/score.h"

namespace notebar::smf {

struct PlayedNote {
    std::int64_t start = 0;   // ticks
    std::int64_t end = 0;     // when the key came up
    std::int64_t damped = 0;  // when the pedal did too, or the key was struck again
    int track = 0;
    int channel = 0;
    Pitch pitch;
    Instrument instrument;
    int velocity = 0;
};

// A file's tracks merged into one, with each note-on joined to its note-off.
struct Performance {
    std::vector<PlayedNote> notes;  // by start
    std::vector<Event> tempos;
    std::vector<Event> time_signatures;
    std::vector<Event> key_signatures;
    std::int64_t end = 0;
    int unreleased = 0;  // notes that were still held at the end
    bool bends = false;
    bool swells = false;  // volume or expression changes while the music plays
};

// The tracks of type 2 are separate pieces, and follow one another.
Performance perform(const File& file);

}  // namespace notebar::smf
