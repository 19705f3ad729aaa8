#include "score/saved_rows.h"

#include <gmock/gmock.h>

#include "score/bare_warnings.h"
#include "score/doubt_words.h"
#include "support/error.h"

namespace notebar::testing {
using namespace ::testing;

const NoteSettings five_note_rows{Scale{{60}, {0, 2, 4, 7, 9}}};

TEST(SavedRows, ARemappedNoteGoesByItsPitchAndKeepsItsSharp) {
    // As the first release saved it: with no pitches for its rows.
    const Bar bar{.steps = 5,
                  .rows = 7,
                  .notes = {{0, 3, {65}}, {1, 4, {67}}, {2, 0, {71}}, {3, 3, {66}}, {4, 1, {62}}},
                  .doubts = {{.saved_words = "step 1, between F4 and G4: a magnet lies astride the two"}}};
    const Bar moved = remapped(bar, five_note_rows);
    std::vector<int> keys;
    for (const Note& note : moved.notes) keys.push_back(note.pitch.midi);
    EXPECT_THAT(keys, ElementsAre(67, 69, 74, 68, 62));
    EXPECT_THAT(warnings_of(moved), ElementsAre("step 1, between G4 and A4: a magnet lies astride the two"));
    EXPECT_THROW(remapped(bar, {std::vector<Pitch>(6)}), Failure);
}

TEST(SavedRows, ABarFromNoBoardIsLeftAlone) {
    const Bar bar{.steps = 1, .notes = {{.pitch = {65}}}};
    EXPECT_EQ(remapped(bar, five_note_rows), bar);
}

TEST(Places, AWarningTellsItsPlaces) {
    const std::vector<Pitch> rows{{36}, {62}, {64}};
    const auto cells = [&](const char* warning) {
        return doubted_cells(with_told_place({.saved_words = warning}, 4, rows));
    };
    EXPECT_THAT(cells("step 3, kick: x"), ElementsAre(Cell{2, 0}));
    EXPECT_THAT(cells("between steps 1 and 2, E4: x"), ElementsAre(Cell{0, 2}, Cell{1, 2}));
    EXPECT_THAT(cells("step 1, between E4 and the edge: x"), ElementsAre(Cell{0, 2}));
    EXPECT_THAT(cells("steps 3 to 4, D4 to E4: x"), ElementsAre(Cell{2, 1}, Cell{2, 2}, Cell{3, 1}, Cell{3, 2}));
    for (const char* placeless : {"step 5, D4: x", "step 1, B4: x", "the size is uncertain: it may, or not", ""})
        EXPECT_THAT(cells(placeless), IsEmpty());
}

}  // namespace notebar::testing
