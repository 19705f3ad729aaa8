#pragma once

#include "paper/sheet/sheet.h"

namespace notebar {

// How steps become written time. A beat of 1, 2, 4, 8 or 16 parts is a quarter note, and so is one that divides into
// triplets. But a board with no metre and three or six steps a beat is in 12/8, and a beat of 5 is five sixteenths: the
// tempo mark makes up for those, so that no note has to move.
class WrittenTime {
public:
    WrittenTime(const Score& score, const std::vector<SongNote>& notes);

    int at(int step) const { return step / steps_a_part_ * part_; }
    double exact_length(double steps) const { return steps / steps_a_part_ * part_; }
    // A length that is no note value, such as 0.9 steps, goes to the nearest sixteenth, or finer if the steps are.
    int length(double steps) const;

    // With their keys, `key` where the score states none, and their tempos; as many as reach to `end`.
    std::vector<Measure> measures(int end, Key key) const;

private:
    std::optional<Metre> metre_of(const Bar& bar) const;
    void mark_tempos(std::vector<Measure>& measures) const;

    const Score& score_;
    int steps_a_part_;
    int part_;  // the written length of the coarsest division of the beat that holds every note
    int beat_;
};

}  // namespace notebar
