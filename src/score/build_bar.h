#pragma once

#include <span>

#include "score/note_settings.h"
#include "score/reading.h"

namespace notebar {

// Turns rows into pitches. Throws Failure when there are more rows than pitches.
Bar build_bar(const Reading& reading, const NoteSettings& settings);

// Adds a doubt to each of the `photographed` bars whose size is not the usual one among them and the `saved` ones.
// On a staff the number of steps is the number of notes, so it is no sign of a misreading; nor is it in the last bar
// of a grid that was cut, for which there is `rows_only`.
void warn_of_odd_sizes(std::span<Bar* const> photographed, std::span<const Bar* const> saved, bool rows_only);

}  // namespace notebar
