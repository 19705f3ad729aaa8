#include "photo/labels/column.h"

#include <gmock/gmock.h>

#include "score/names.h"

namespace notebar::testing {
namespace {

SeenLabel label_of(Word word, Sign sign = Sign::none, int octave = 0) {
    SeenLabel label;
    label.words.at(static_cast<std::size_t>(word)) = label.signs.at(static_cast<std::size_t>(sign)) =
        label.octaves.at(octave) = 1;
    return label;
}

SeenLabel either(Word one, Word other) {
    SeenLabel label = label_of(one);
    label.words.at(static_cast<std::size_t>(one)) = label.words.at(static_cast<std::size_t>(other)) = 0.5F;
    return label;
}

// Such as "C4 D4", with a "?" after it when unsure; "none" when the labels are no notes.
std::string judged(const std::vector<SeenLabel>& labels) {
    const std::optional<RowLabels> rows = judge_column(labels);
    if (!rows) return "none";
    std::string text;
    for (const Pitch pitch : rows->pitches) text += (text.empty() ? "" : " ") + pitch_name(pitch);
    return text + (rows->sure ? "" : "?");
}

using enum Word;

TEST(LabelColumn, AnUnclearLabelIsSettledByItsNeighbours) {
    EXPECT_EQ(judged({label_of(g), label_of(a), label_of(b), either(c, g), label_of(d)}), "G3 A3 B3 C4 D4");
}

TEST(LabelColumn, OneThatItsNeighboursCannotSettleLeavesItUnsure) {
    EXPECT_THAT(judged({label_of(d), label_of(e), either(f, g), label_of(a), label_of(b)}), ::testing::EndsWith("?"));
}

TEST(LabelColumn, APlainLabelIsNotOverruledInSilence) {
    EXPECT_THAT(judged({label_of(c), label_of(d), label_of(a), label_of(f), label_of(g)}),
                ::testing::AnyOf("C4 D4 A3 F3 G3", ::testing::EndsWith("?")));
}

TEST(LabelColumn, MayFallOrBeInSolfegeOrGermanOrGiveOctaves) {
    EXPECT_EQ(judged({label_of(a), label_of(g), label_of(e), label_of(d), label_of(c)}), "A4 G4 E4 D4 C4");
    EXPECT_EQ(judged({label_of(re), label_of(mi), label_of(fa, Sign::sharp), label_of(sol)}), "D4 E4 F#4 G4");
    EXPECT_EQ(judged({label_of(a), label_of(b), label_of(h), label_of(c)}), "A3 A#3 B3 C4");
    EXPECT_EQ(judged({label_of(a, Sign::none, 4), label_of(b, Sign::none, 4), label_of(c, Sign::none, 5)}), "A4 B4 C5");
}

TEST(LabelColumn, NumbersWordsBlanksAndAChessboardsLettersAreNoNotes) {
    for (const Word word : {number, other, blank}) EXPECT_EQ(judged(std::vector(5, label_of(word))), "none");
    EXPECT_EQ(judged({label_of(a), label_of(b), label_of(c), label_of(d), label_of(e), label_of(f), label_of(g),
                      label_of(h)}),
              "none");
}

}  // namespace
}  // namespace notebar::testing
