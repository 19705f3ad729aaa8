#include "jobs/play/screen.h"

#include <gmock/gmock.h>

namespace notebar {
namespace {

TEST(Screen, ThePlayheadGoesRoundBarsOfAnyLength) {
    const Score score{.bars = {{.steps = 3}, {.steps = 5}}};
    EXPECT_EQ(playhead_after(score, 3), (Playhead{1, 0}));
    EXPECT_EQ(playhead_after(score, 18), (Playhead{0, 2}));
}

TEST(Screen, ThePlayheadsStepIsMarked) {
    const Bar bar{.steps = 3, .notes = {{.step = 1, .pitch = {60}}}};
    EXPECT_THAT(bar_lines(bar, {}, {}, 1, {}),
                ::testing::ElementsAre("    1 \x1b[7m 2\x1b[27m  3", "C4  . \x1b[7m o\x1b[27m  .", "       ^"));
}

TEST(Screen, ABarWiderThanTheTerminalScrollsWithThePlayhead) {
    const Bar bar{.steps = 40, .notes = {{.step = 1, .pitch = {60}}}};
    EXPECT_EQ(bar_lines(bar, {}, {}, 39, {.columns = 11}).at(0), "   \x1b[7m40\x1b[27m");
}

}  // namespace
}  // namespace notebar
