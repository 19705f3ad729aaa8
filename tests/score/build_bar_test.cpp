#include "score/build_bar.h"

#include <gmock/gmock.h>

#include "helpers/scratch.h"
#include "score/board_text.h"
#include "score/doubt_words.h"

namespace notebar::testing {
using namespace ::testing;

TEST(BuildBar, RowsClimbTheScaleIntoTheNextOctave) {
    const Bar bar = build_bar({.steps = 4, .rows = 10, .magnets = {{{0, 0}}, {{1, 6}}, {{1, 9}}}}, {});
    EXPECT_THAT(bar.notes, ElementsAre(Field(&Note::pitch, Pitch{60}), Field(&Note::pitch, Pitch{71}),
                                       Field(&Note::pitch, Pitch{76})));
}

TEST(BuildBar, ColoursAndShapesChangeTheirNotes) {
    const NoteSettings settings{.colors = {{Color::blue, {Instrument{73}, 1, 3, 50}}, {Color::white, {.ignore = true}}},
                                .shapes = {{Shape::square, {.semitones = 12, .length = 2}}}};
    const Bar bar = build_bar(
        {.steps = 4, .rows = 4, .magnets = {{{0, 0}, Color::blue, Shape::square}, {{1, 0}, Color::white}}}, settings);
    EXPECT_THAT(bar.notes, ElementsAre(Note{0, 0, {73}, 2, Instrument{73}, 50, Color::blue, Shape::square, 1}));
}

TEST(BuildBar, DoubtsNameTheirPlace) {
    const Reading reading{.steps = 8,
                          .rows = 7,
                          .doubts = {{.cell = Cell{2, 3}, .other_cell = Cell{2, 2}, .saved_words = "a"},
                                     {.cell = Cell{0, 0}, .other_cell = Cell{1, 0}, .saved_words = "b"},
                                     {.cell = Cell{7, 6}, .saved_words = "c"},
                                     {.saved_words = "d"}}};
    EXPECT_THAT(warnings_of(build_bar(reading, {})),
                ElementsAre("step 3, between E4 and F4: a", "between steps 1 and 2, C4: b", "step 8, B4: c", "d"));
}

TEST(BuildBar, MoreRowsThanPitchesSuggestsRotateOnlyIfThatWouldFit) {
    const NoteSettings four{std::vector<Pitch>(4)};
    EXPECT_THAT(error_of([&] { build_bar({.steps = 4, .rows = 8}, four); }), HasSubstr("--rotate"));
    EXPECT_THAT(error_of([&] { build_bar({.steps = 5, .rows = 8}, four); }),
                AllOf(HasSubstr("8 rows, but the preset has pitches for only 4"), Not(HasSubstr("--rotate"))));
}

TEST(BuildBar, OnlyTheBarOfAnOddSizeIsWarnedOf) {
    Bar odd{.steps = 9, .rows = 7};
    Bar usual{.steps = 8, .rows = 7};
    const Bar saved = usual;
    warn_of_odd_sizes(std::array{&odd, &usual}, std::array{&saved}, true);
    EXPECT_THAT(warnings_of(odd), IsEmpty());
    warn_of_odd_sizes(std::array{&odd, &usual}, std::array{&saved}, false);
    EXPECT_THAT(warnings_of(odd), ElementsAre(AllOf(HasSubstr("9x7"), HasSubstr("8x7"))));
    EXPECT_THAT(warnings_of(usual), IsEmpty());
    Bar staff{.steps = 5, .rows = 13, .layout = Layout::staff};
    warn_of_odd_sizes(std::array{&staff, &usual}, std::array{&saved}, false);
    EXPECT_THAT(warnings_of(staff), IsEmpty());
}

TEST(BuildBar, AnUnsureColourOrShapeIsWarnedOfOnlyWhereItMatters) {
    const Reading reading{
        .steps = 2,
        .rows = 2,
        .magnets = {
            {.cell = {1, 0}, .color = Color::red, .other_colors = {Color::orange}, .other_shapes = {Shape::square}}}};
    EXPECT_THAT(warnings_of(build_bar(reading, {.colors = {{Color::blue, {.semitones = 1}}},
                                                .shapes = {{Shape::circle, {.length = 1}}}})),
                IsEmpty());
    EXPECT_THAT(warnings_of(build_bar(reading, {.colors = {{Color::orange, {.semitones = 1}}},
                                                .shapes = {{Shape::square, {.length = 2}}}})),
                ElementsAre("step 2, C4: the magnet was taken as red, but may be orange", HasSubstr("may be square")));
}

TEST(BoardText, DrawsTheTopRowFirstAndNamesAlteredNotes) {
    const Bar bar{.steps = 3, .rows = 2, .notes = {{0, 0, {60}}, {2, 1, {63}}}};
    EXPECT_EQ(board_text(bar, row_pitches({}), {}), "     1   2   3\nD4   .   . D#4\nC4   o   .   .\n");
}

}  // namespace notebar::testing
