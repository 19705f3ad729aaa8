#include "score/arrange.h"

#include <gmock/gmock.h>

#include "helpers/scratch.h"

namespace notebar::testing {
using namespace ::testing;
namespace {

Score lettered_bars(std::string_view letters) {
    Score score;
    for (const char letter : letters) score.bars.push_back({.source = {letter}, .steps = 8, .notes = {Note{}}});
    return score;
}

}  // namespace

TEST(Arrange, BarsAreChosenThenRepeated) {
    std::string order;
    for (const Bar& bar : arrange(lettered_bars("abcdef"), {parse_bar_ranges("1,2,2,4-6"), 2}).bars)
        order += bar.source;
    EXPECT_EQ(order, "abbdefabbdef");
}

TEST(Arrange, BarsThatDoNotExistAreAWrongCall) {
    for (const char* text : {"", "0", "1,,2", "3-2", "1-", "-1", "1-2-3", "x"})
        EXPECT_THROW(parse_bar_ranges(text), UsageError) << text;
    EXPECT_THAT(error_of<UsageError>([] {
                    arrange(lettered_bars("ab"), {{{1, 3}}});
                }),
                HasSubstr("the song has 2 bars"));
}

TEST(Arrange, TransposingLeavesDrumsAlone) {
    Score score = lettered_bars("ab");
    score.bars[1].notes[0].instrument = Instrument{.drums = true};
    const Score moved = arrange(score, {.transpose = -3});
    EXPECT_EQ(moved.bars[0].notes[0].pitch.midi, 57);
    EXPECT_EQ(moved.bars[1].notes[0].pitch.midi, 60);
    EXPECT_THROW(arrange(score, {.transpose = 68}), UsageError);
}

TEST(Arrange, SixHoursIsTheLongestSong) {
    EXPECT_EQ(arrange(lettered_bars("a"), {.repeat = 5400}).bars.size(), 5400);  // four seconds each
    EXPECT_THAT(error_of([] { arrange(lettered_bars("a"), {.repeat = 5401}); }), HasSubstr("limit of 6 hours"));
}

TEST(Arrange, JoinedPartsKeepTheirBeatsAndInstruments) {
    Score song{.steps_per_beat = 2, .bars = {{.steps = 4, .notes = {{.step = 1}}}}};
    append_part(song, {.steps_per_beat = 3, .instrument = {40}, .bars = {{.steps = 3, .notes = {{.step = 2}}}}});
    EXPECT_EQ(song, (Score{.steps_per_beat = 6,
                           .bars = {{.steps = 12, .notes = {{.step = 3, .length = 3}}},
                                    {.steps = 6, .notes = {{.step = 4, .length = 2, .instrument = Instrument{40}}}}}}));
}

}  // namespace notebar::testing
