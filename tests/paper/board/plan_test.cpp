#include <gmock/gmock.h>

#include "paper/board/board.h"
#include "paper/board/fit.h"
#include "paper/sheet/songs.h"
#include "preset/preset.h"
#include "support/error.h"

namespace notebar {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

std::vector<Cell> cells_of(const PlanPage& page) {
    std::vector<Cell> cells;
    cells.reserve(page.magnets.size());
    for (const Magnet& magnet : page.magnets) cells.push_back(magnet.cell);
    return cells;
}

TEST(Plan, ABlankBoardNamesThePresetsRows) {
    const Plan plan = blank_board({});
    EXPECT_THAT(plan.row_names, ElementsAre("C4", "D4", "E4", "F4", "G4", "A4", "B4"));
    EXPECT_EQ(plan.pages.at(0).steps, 8);
    EXPECT_EQ(blank_board({.notes = load_preset("drums").notes, .drums = true}).row_names.at(1), "snare");
    EXPECT_THROW(blank_board({.grid = {.rows = 4}, .notes = {std::vector<Pitch>(3)}}), UsageError);
}

TEST(Plan, TwoMeasuresOfQuarterNotesFillOneBoard) {
    Score score = song(48, 4, {{0, 60, 4}, {12, 64, 4}, {28, 71, 4}, {32, 62, 4}});
    score.metre = Metre{};
    const Plan plan = plan_song(score, {});
    ASSERT_EQ(plan.pages.size(), 2U);
    EXPECT_THAT(cells_of(plan.pages[0]), ElementsAre(Cell{0, 0}, Cell{3, 2}, Cell{7, 6}));
    EXPECT_THAT(cells_of(plan.pages[1]), ElementsAre(Cell{0, 1}));
    EXPECT_EQ(plan.steps_per_beat, 1);
    EXPECT_THAT(plan.warnings, IsEmpty());
}

TEST(Plan, QuickerNotesGetFinerSteps) {
    Score score = song(12, 4, {{0, 60, 2}, {2, 62, 2}});
    score.metre = Metre{3, 4};
    const Plan plan = plan_song(score, {});
    EXPECT_EQ(plan.steps_per_beat, 2);
    EXPECT_EQ(plan.pages.at(0).steps, 6);
    EXPECT_THAT(cells_of(plan.pages[0]), ElementsAre(Cell{0, 0}, Cell{1, 1}));
}

TEST(Plan, NotesThatDoNotFitAreNamedWithTheTranspositionThatFitsThem) {
    const Plan plan = plan_song(melody({62, 66, 69, 73}), {.transposed = 5});
    EXPECT_THAT(cells_of(plan.pages.at(0)), ElementsAre(Cell{0, 1}, Cell{2, 5}));
    EXPECT_THAT(plan.warnings, ElementsAre("F#4 does not fit the board, and is left out: bar 1 step 2",
                                           HasSubstr("C#5 does not fit"), "--transpose 3 would fit every note"));
}

TEST(Plan, ASongTooWideForAnyTranspositionIsToldTheBoardThatHoldsIt) {
    const Score scale = melody({60, 62, 64, 65, 67, 69, 71, 72});
    EXPECT_THAT(plan_song(scale, {}).warnings.back(), HasSubstr("--grid 8x8 would"));
    EXPECT_THAT(plan_song(scale, {.grid = {.steps = 8, .rows = 8}}).warnings, IsEmpty());
}

TEST(Plan, AFittedBoardHasTheTunesOwnScaleSpelledAsInItsKey) {
    const Score d_minor = melody({69, 74, 76, 77, 76, 74, 73, 74, 81, 79, 76, 73, 74});
    const BoardFit fit = fit_board(d_minor, {});
    const Plan plan = plan_song(d_minor, {.grid = {.rows = fit.rows}, .notes = {fit.pitches}, .key = fit.key});
    EXPECT_THAT(plan.row_names, ElementsAre("A4", "Bb4", "C5", "C#5", "D5", "E5", "F5", "G5", "A5"));
    EXPECT_THAT(plan.warnings, IsEmpty());
}

TEST(Plan, ColoursAndShapesSayWhatThePresetMakesOfThem) {
    const Plan plan = plan_song(song(4, 1, {{0, 66, 2}, {2, 65, 1}}), {.notes = load_preset("rhythm").notes});
    const std::vector<Magnet>& magnets = plan.pages.at(0).magnets;
    ASSERT_THAT(cells_of(plan.pages[0]), ElementsAre(Cell{0, 3}, Cell{2, 3}));
    EXPECT_EQ(magnets[0].color, Color::blue);
    EXPECT_EQ(magnets[0].shape, Shape::square);
    EXPECT_NE(magnets[1].color, Color::blue);
    EXPECT_EQ(magnets[1].shape, Shape::circle);
}

TEST(Plan, ALongNoteIsAStripAsFarAsItsRowIsFree) {
    const Plan plan = plan_song(song(8, 1, {{0, 60, 3}, {3, 62, 4}, {5, 62, 1}, {7, 64, 2}}), {});
    std::vector<int> lengths;
    for (const Magnet& magnet : plan.pages.at(0).magnets) lengths.push_back(magnet.length);
    EXPECT_THAT(lengths, ElementsAre(3, 2, 1, 1));
    EXPECT_THAT(plan.remarks, ElementsAre(HasSubstr("2 notes longer or shorter")));
}

TEST(Plan, HasAKeyOnlyWhereColoursOrShapesMatterAndAClefOnAStaff) {
    EXPECT_THAT(blank_board({}).key, IsEmpty());
    EXPECT_EQ(blank_board({.notes = load_preset("rhythm").notes}).key.at(0).meaning, "blue: sharp");
    EXPECT_EQ(blank_board({.grid = {Layout::staff}}).clef, StaffClef::treble);
    EXPECT_EQ(blank_board({.grid = {Layout::staff}, .notes = load_preset("bass").notes}).clef, StaffClef::bass);
}

TEST(Plan, DrumsAreNotTakenForPitches) {
    Score score = melody({60, 62});
    score.bars[0].notes[0].instrument = Instrument{0, true};
    const Plan plan = plan_song(score, {});
    EXPECT_THAT(cells_of(plan.pages.at(0)), ElementsAre(Cell{1, 1}));
    EXPECT_THAT(plan.warnings.back(), HasSubstr("--preset drums"));
}

}  // namespace
}  // namespace notebar
