#include <gmock/gmock.h>

#include "helpers/process.h"
#include "helpers/scratch.h"
#include "midi/midi.h"
#include "paper/sheet/engrave.h"
#include "paper/sheet/sheet.h"
#include "paper/sheet/songs.h"

namespace notebar {
namespace {

TEST(LilyPond, PerformsTheSourceAsTheScoreWithNoComplaint) {
    std::mt19937 random(1);
    const Score score = tangled_song(random, 4);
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
