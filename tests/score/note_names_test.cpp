#include "score/note_names.h"

#include <gmock/gmock.h>

#include "helpers/scratch.h"
#include "score/build_bar.h"
#include "score/cut_reading.h"
#include "score/doubt_words.h"
#include "score/names.h"
#include "score/row_choice.h"
#include "score/score_json.h"

namespace notebar::testing {
using namespace ::testing;

namespace {

std::string notes_flag(std::string_view text) {
    std::string names;
    for (const Pitch pitch : parse_notes_flag(text).pitches) names += (names.empty() ? "" : " ") + pitch_name(pitch);
    return names;
}

Reading labelled_reading(std::string_view names, bool sure = true) {
    return {.steps = 4, .rows = 3, .magnets = {{{0, 2}}}, .labels = RowLabels{parse_notes_flag(names).pitches, sure}};
}

}  // namespace

TEST(NoteNames, NeighboursAreCloseAndTheLowestIsFromF3ToE4) {
    EXPECT_EQ(notes_flag("C D E G A C"), "C4 D4 E4 G4 A4 C5");
    EXPECT_EQ(notes_flag("e g a b d"), "E4 G4 A4 B4 D5");
    EXPECT_EQ(notes_flag("F G A Bb C"), "F3 G3 A3 A#3 C4");
    EXPECT_EQ(notes_flag("A G E D C"), "A4 G4 E4 D4 C4");
    EXPECT_EQ(notes_flag("B C F"), "B3 C4 F4");
    EXPECT_EQ(notes_flag("Cb B#"), "B3 C4");
}

TEST(NoteNames, TakeSolfegeGermanOctavesAndDrums) {
    EXPECT_EQ(notes_flag("DO, re,Mi fa# Sol so La Sib Ti"), "C4 D4 E4 F#4 G4 G4 A4 A#4 B4");
    EXPECT_EQ(notes_flag("A B H C"), "A3 A#3 B3 C4");
    EXPECT_EQ(notes_flag("A B C3 D G5"), "A2 B2 C3 D3 G5");
    EXPECT_EQ(notes_flag("kick snare"), "C2 D2");
    EXPECT_THAT(error_of<UsageError>([] { parse_notes_flag("C X"); }), HasSubstr("\"X\""));
    EXPECT_THAT(error_of<UsageError>([] { parse_notes_flag(" "); }), HasSubstr("from the bottom row"));
    EXPECT_THAT(error_of<UsageError>([] { parse_notes_flag("G9 A"); }), HasSubstr("outside"));
}

TEST(NoteNames, SolfegeOnABoardHasOctavesOnlyWhereTheyAreNeeded) {
    EXPECT_THAT(row_names(parse_notes_flag("C4 F#4 G4").pitches, {}, NameStyle::solfege),
                ElementsAre("Do", "Fa#", "Sol"));
    EXPECT_THAT(row_names(parse_notes_flag("C3 D3").pitches, {}, NameStyle::solfege), ElementsAre("Do3", "Re3"));
}

TEST(RowChoice, LabelsBeatTheDefaultAndAStatedChoiceBeatsThemWithANotice) {
    const Bar bar = build_bar(labelled_reading("C E G"), {});
    EXPECT_EQ(bar.notes.at(0).pitch, Pitch{67});
    EXPECT_EQ(bar.pitch_source, PitchSource::labels);
    const NoteSettings stated{.source = PitchSource::preset, .follow_labels = false};
    EXPECT_EQ(build_bar(labelled_reading("C E G"), stated).notes.at(0).pitch, Pitch{64});
    EXPECT_THAT(warnings_of(build_bar(labelled_reading("C E G"), stated)), IsEmpty());
    EXPECT_THAT(choose_rows(labelled_reading("C E G"), stated).notice, Optional(HasSubstr("labelled C4 E4 G4")));
    EXPECT_EQ(choose_rows(labelled_reading("C2 D E"), stated).notice, std::nullopt);
}

TEST(RowChoice, UnsureLabelsWarnAndSuggestTheFlagUnlessPitchesAreStated) {
    EXPECT_THAT(warnings_of(build_bar(labelled_reading("C E G", false), {})), ElementsAre(HasSubstr("--notes")));
    EXPECT_THAT(warnings_of(build_bar(labelled_reading("C E G", false), {.follow_labels = false})), IsEmpty());
}

TEST(RowChoice, AScoreKeepsItsRowsLayoutAndTurn) {
    Score score{.bars = {build_bar(labelled_reading("C E G"), {})}};
    score.bars[0].layout = Layout::lines;
    score.bars[0].turn = {270, true};
    EXPECT_EQ(parse_score(as_byte_view(score_json(score))).score, score);
    EXPECT_THAT(score_json(score), HasSubstr(R"("pitches": ["C4", "E4", "G4"], "pitches_from": "labels")"));
    const StoredScore own = parse_score(as_byte_view(R"({"bars": [{"steps": 1, "notes": [], "layout": "mine"}]})"));
    EXPECT_THAT(own.warnings, ElementsAre(HasSubstr("ignored")));
}

TEST(CutReading, MagnetsAndDoubtsGoToTheirOwnBars) {
    const std::vector<Reading> bars =
        cut_reading({.steps = 10,
                     .rows = 3,
                     .magnets = {{.cell = {3, 0}, .length = 3}, {{9, 2}}},
                     .doubts = {{.saved_words = "all"}, {.cell = Cell{5, 1}, .saved_words = "here"}}},
                    4);
    ASSERT_THAT(bars, ElementsAre(Field(&Reading::steps, 4), Field(&Reading::steps, 4), Field(&Reading::steps, 2)));
    EXPECT_EQ(bars[0].magnets.at(0).length, 3);
    EXPECT_THAT(warnings_of(build_bar(bars[1], {})), ElementsAre("all", "step 2, D4: here"));
    EXPECT_THAT(bars[2].magnets, ElementsAre(Field(&Magnet::cell, Cell{1, 2})));
}

}  // namespace notebar::testing
