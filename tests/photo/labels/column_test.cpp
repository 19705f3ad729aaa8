#include "photo/labels/column.h"

#include <gmock/gmock.h>

#include "photo/labels/spelled.h"
#include "score/names.h"

namespace notebar::testing {
namespace {

using ::testing::AnyOf;
using ::testing::EndsWith;

// Words with spaces between; "-" is a row without a label.
std::vector<Spelling> column_of(std::string_view words) {
    std::vector<Spelling> labels;
    for (const std::string_view word : split(words, ' ')) labels.push_back(spelling_of(word));
    return labels;
}

// Such as "C4 D4", with a "?" after it when unsure; "none" when the labels say nothing, "other" for other words.
std::string judged(std::string_view words) {
    const std::optional<RowLabels> rows = judge_column(column_of(words));
    if (!rows || !rows->understood) return rows ? "other" : "none";
    std::string text;
    for (const Pitch pitch : rows->pitches)
        text += (text.empty() ? "" : " ") + sound_name(pitch, {.drums = rows->drums});
    return text + (rows->sure ? "" : "?");
}

TEST(LabelColumn, AnUnclearLabelIsSettledByItsNeighbours) {
    EXPECT_EQ(judged("G A B C|G D"), "G3 A3 B3 C4 D4");
    EXPECT_EQ(judged("m s|5 l|1"), "E4 G4 A4");
}

TEST(LabelColumn, OneThatItsNeighboursCannotSettleLeavesItUnsure) {
    EXPECT_THAT(judged("D E F|G A B"), EndsWith("?"));
    EXPECT_THAT(judged("D E - A B"), EndsWith("?"));
}

TEST(LabelColumn, APlainLabelIsNotOverruledInSilence) {
    EXPECT_THAT(judged("C D A F G"), AnyOf("C4 D4 A3 F3 G3", EndsWith("?")));
    EXPECT_THAT(judged("C D X F G"), EndsWith("?"));
}

TEST(LabelColumn, MayFallOrBeInSolfegeOrGermanOrGiveOctaves) {
    EXPECT_EQ(judged("A G E D C"), "A4 G4 E4 D4 C4");
    EXPECT_EQ(judged("Re Mi Fa# Sol"), "D4 E4 F#4 G4");
    EXPECT_EQ(judged("A B H C"), "A3 A#3 B3 C4");
    EXPECT_EQ(judged("A4 B4 C5"), "A4 B4 C5");
}

TEST(LabelColumn, TakesOtherCountriesNamesAndSolFaLetters) {
    EXPECT_EQ(judged("D E Fis G A H"), "D4 E4 F#4 G4 A4 B4");
    EXPECT_EQ(judged("Doh Ray Me Soh Lah"), "C4 D4 E4 G4 A4");
    EXPECT_EQ(judged("До Ре Ми Соль Ля"), "C4 D4 E4 G4 A4");
    EXPECT_EQ(judged("F G A BB C"), "F3 G3 A3 A#3 C4");
    EXPECT_EQ(judged("s, l, d r m"), "G3 A3 C4 D4 E4");
    EXPECT_EQ(judged("s l d'"), "G4 A4 C5");
}

TEST(LabelColumn, NamesDrumsAndDoubtsAStrangerAmongThem) {
    EXPECT_EQ(judged("Kick Snare Hat"), "kick snare closed-hi-hat");
    EXPECT_EQ(judged("BD SD HH"), "kick snare closed-hi-hat");
    EXPECT_THAT(judged("Kick Snare Kazoo"), EndsWith("?"));
}

TEST(LabelColumn, NumbersThatSkipAreDegrees) {
    EXPECT_EQ(judged("1 2 3 5 6"), "C4 D4 E4 G4 A4");
    EXPECT_EQ(judged("1 3 5 8"), "C4 E4 G4 C5");
}

TEST(LabelColumn, CountedRowsBlanksAndAChessboardsLettersSayNothing) {
    for (const char* words : {"1 2 3 4 5", "5 4 3 2 1", "0 1 2 3", "3 4 5 6", "- - - - -", "A B C D E F G H",
                              "1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19"})
        EXPECT_EQ(judged(words), "none") << words;
}

TEST(LabelColumn, OtherWordsAreNotUnderstoodThoughOneIsADrums) {
    EXPECT_EQ(judged("Mia Tom Ali Zoe"), "other");
    EXPECT_EQ(judged("low mid high"), "other");
}

TEST(LabelColumn, StepsCountUpByOne) {
    EXPECT_TRUE(count_up(column_of("1 2 3 4")));
    EXPECT_TRUE(count_up(column_of("9 10 11 12")));
    EXPECT_FALSE(count_up(column_of("4 3 2 1")));
    EXPECT_FALSE(count_up(column_of("8 8 8 8")));
}

}  // namespace
}  // namespace notebar::testing
