#include <gmock/gmock.h>

#include "score/doubt_words.h"
#include "score/saved_rows.h"
#include "score/score_json.h"

namespace notebar::testing {
using namespace ::testing;
namespace {

const Bar doubted_bar{.steps = 4,
                      .rows = 3,
                      .doubts = {{.kind = DoubtKind::astride, .cell = Cell{2, 0}, .other_cell = Cell{2, 1}},
                                 {.kind = DoubtKind::uncertain_side, .side = Side::left, .strength = 0.25}},
                      .row_pitches = {{60}, {62}, {64}}};

Bar bar_in(const std::string& json) {
    return parse_score(as_byte_view(json)).score.bars.at(0);
}

std::string replaced_once(std::string text, std::string_view part, std::string_view by) {
    return text.replace(text.find(part), part.size(), by);
}

}  // namespace

TEST(Doubts, AScoreGivesEachItsKindPlaceAndStrengthBesideItsWarning) {
    EXPECT_THAT(score_json({.bars = {doubted_bar}}),
                AllOf(HasSubstr(R"({"kind": "astride", "strength": 0.5, "at": {"step": 2, "row": 0}, )"
                                R"("and": {"step": 2, "row": 1}, "warning": "step 3, between C4 and D4: a magnet)"),
                      HasSubstr(R"({"kind": "uncertain_side", "strength": 0.25, "side": "left", )"),
                      HasSubstr("one column more or fewer at the left")));
}

TEST(Doubts, TheyComeBackWhateverTheirWordsAre) {
    std::string json = score_json({.bars = {doubted_bar}});
    for (int copies = 0; copies < 2; ++copies) json = replaced_once(json, "a magnet lies astride the two", "mitten");
    const Bar bar = bar_in(json);
    ASSERT_EQ(bar.doubts.size(), 2);
    EXPECT_EQ(bar.doubts[0].kind, DoubtKind::astride);
    EXPECT_THAT(doubted_cells(bar.doubts[0]), ElementsAre(Cell{2, 0}, Cell{2, 1}));
    EXPECT_EQ(strength_of(bar.doubts[1]), 0.25);
    EXPECT_EQ(score_json({.bars = {bar}}), json);
}

TEST(Doubts, DeletingAWarningSettlesItsDoubt) {
    const Bar bar = bar_in(replaced_once(score_json({.bars = {doubted_bar}}),
                                         R"("step 3, between C4 and D4: a magnet lies astride the two",)", ""));
    EXPECT_THAT(bar.doubts, ElementsAre(Field(&Doubt::kind, DoubtKind::uncertain_side)));
}

TEST(Doubts, AWarningStandsWhateverIsWrongInDoubts) {
    for (const std::string doubts :
         {R"("mine")", "[1]",
          R"([{"kind": "astride", "strength": 1, "at": {"step": 9, "row": 0}, "warning": "a: b"}])"}) {
        const Bar bar =
            bar_in(R"({"bars": [{"steps": 1, "notes": [], "warnings": ["a: b"], "doubts": )" + doubts + "}]}");
        EXPECT_THAT(warnings_of(bar), ElementsAre("a: b")) << doubts;
        EXPECT_THAT(doubted_cells(bar.doubts.at(0)), IsEmpty()) << doubts;
    }
}

TEST(Doubts, BareWarningsOfUnsureNamesAndPenMarksAreStillActedOn) {
    const Bar bar = bar_in(R"({"bars": [{"steps": 1, "rows": 2, "notes": [], "warnings": [
        "the rows' names cannot be read surely, and they play as C4 D4",
        "the board has a pen's marks and no magnets; to play the marks, add --marks any"]}]})");
    EXPECT_THAT(remapped(bar, {}).doubts, ElementsAre(Field(&Doubt::kind, DoubtKind::pen_marks)));
}

TEST(Doubts, EveryKindHasItsOwnNameAndWordsThatCanBeFilledIn) {
    for (int number = 1; number <= static_cast<int>(DoubtKind::hurried_notes); ++number) {
        const auto kind = static_cast<DoubtKind>(number);
        EXPECT_EQ(kind_named(kind_name(kind)), kind);
        EXPECT_THAT(doubt_words({.kind = kind, .numbers = {1, 2, 3, 4}}, doubted_bar), Not(AnyOf("", HasSubstr("{"))));
    }
}

}  // namespace notebar::testing
