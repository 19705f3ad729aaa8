#pragma once

#include <span>
#include <vector>

#include "paper/sheet/sheet.h"

// Which note values fill a measure, so that a reader sees where its beats fall and meets no finer value than the music
// has.
namespace notebar {

// The one value of that length, if there is one.
std::optional<NoteValue> value_of(int length);

class MeasureValues {
public:
    // `cuts` are the rising times in the measure at which one voice starts or ends a note.
    MeasureValues(const Measure& measure, std::span<const int> cuts);

    // Chords with no heads yet, for the time between two neighbouring cuts.
    std::vector<Chord> fill(int start, int end, bool rest) const;

private:
    struct Window {
        int start;
        int end;
    };

    void find_triplets(Window window, std::span<const int> cuts);

    const Measure& measure_;
    std::vector<Window> triplets_;  // in order
};

}  // namespace notebar
