#include <gmock/gmock.h>

#include "helpers/process.h"
#include "helpers/scratch.h"
#include "midi/midi.h"
#include "paper/sheet/engrave.h"
#include "paper/sheet/sheet.h"
#include "paper/sheet/songs.h"

namespace notebar {
namespace {

void expect_performed_as_written(const Score& score) {
    std::string source = to_lilypond(notate(score, {}));
    const std::string layout = "\\layout { }";
    source.replace(source.find(layout), layout.size(), "\\midi { }");
    const testing::Scratch folder;
    folder.write("song.ly", source);
    const testing::Finished lilypond = testing::run({"lilypond", "--loglevel=WARN", "song.ly"}, folder.path());
    ASSERT_EQ(lilypond.status, 0);
    EXPECT_EQ(lilypond.err, "");
    EXPECT_EQ(timed_keys(read_midi(testing::contents(folder / "song.midi")).score), timed_keys(score));
}

TEST(LilyPond, PerformsTheSourceAsTheScoreWithNoComplaint) {
    std::mt19937 random(1);
    expect_performed_as_written(tangled_song(random, 4));
}

TEST(LilyPond, PerformsTripletsAfterAPickup) {
    std::mt19937 random(2);
    Score score = tangled_song(random, 6);
    score.metre = Metre{};
    score.bars[0].steps = 48;
    score.bars.insert(score.bars.begin(), Bar{.steps = 3, .notes = {{.pitch = {100}, .length = 3}}});
    expect_performed_as_written(score);
}

TEST(LilyPond, ALongSongIsEngravedInSectionsEvenWhereEveryBarLineHasATie) {
    Score score = song(4, 1, {{2, 72, 4}});
    score.bars.assign(300, score.bars[0]);
    const std::string source = to_lilypond(notate(score, {}));
    EXPECT_THAT(source, ::testing::ContainsRegex("laissezVibrer.*\\\\score.*currentBarNumber = 161.*repeatTie"));
}

TEST(LilyPond, ALongSongTakesSeveralPages) {
    Score score = melody({60, 62, 64, 65, 67, 69, 71, 72});
    for (Note& note : score.bars[0].notes) note.instrument = Instrument{note.step};
    score.bars.assign(12, score.bars[0]);
    const Pages pages = engrave(to_lilypond(notate(score, {})), PageFormat::png).pages;
    ASSERT_GE(pages.size(), 2U);
    EXPECT_THAT(pages[1], ::testing::StartsWith("\x89PNG"));
    EXPECT_NE(pages[0], pages[1]);
}

}  // namespace
}  // namespace notebar
