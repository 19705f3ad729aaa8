#include "score/layers.h"

#include <gmock/gmock.h>

#include "helpers/scratch.h"
#include "score/arrange.h"
#include "score/board_text.h"
#include "score/saved_rows.h"
#include "score/timeline.h"

namespace notebar::testing {
using namespace ::testing;
namespace {

// In beats, and their lengths.
std::vector<std::pair<double, double>> beats_of(const Score& score, const std::string& part) {
    std::vector<std::pair<double, double>> beats;
    const double beat = score.steps_per_beat;
    for (const SongNote& note : song_notes(score)) {
        if (note.part == part) beats.emplace_back(note.step / beat, note.length / beat);
    }
    return beats;
}

const Score two_bars_of_four{.bars = {{.steps = 4, .notes = {{.step = 1}}}, {.steps = 4}}};

}  // namespace

TEST(SongLayers, OneOfAnotherSizeKeepsTheBeatStartsAgainAndEndsWithTheSong) {
    const Score waltz{.tempo = 60, .bars = {{.steps = 3, .notes = {{.step = 0, .length = 3}, {.step = 2}}}}};
    const Score song = with_layers(two_bars_of_four, std::array{SongLayer{"waltz", waltz}});
    EXPECT_THAT(beats_of(song, "waltz"), ElementsAre(Pair(0, 3), Pair(2, 1), Pair(3, 3), Pair(5, 1), Pair(6, 2)));
    EXPECT_THAT(beats_of(song, ""), ElementsAre(Pair(1, 1)));
    EXPECT_EQ(song.tempo, 120);
    EXPECT_THAT(song.parts, ElementsAre("", "waltz"));
}

TEST(SongLayers, ThoseThatDivideTheBeatOtherwiseMeetOnEveryBeat) {
    const auto pulse = [](int parts) {
        return Score{.steps_per_beat = parts, .bars = {{.steps = 4 * parts, .notes = {{.step = parts + 1}}}}};
    };
    const Score song = with_layers(two_bars_of_four, std::array{SongLayer{"a", pulse(2)}, SongLayer{"b", pulse(3)}});
    EXPECT_THAT(beats_of(song, "a"), ElementsAre(Pair(1.5, 0.5), Pair(5.5, 0.5)));
    EXPECT_THAT(beats_of(song, "b"), ElementsAre(Pair(8. / 6, 2. / 6), Pair(32. / 6, 2. / 6)));
    EXPECT_THAT(beats_of(song, ""), ElementsAre(Pair(1, 1)));
}

TEST(SongLayers, TwoOfOneNameStayTwoParts) {
    const SongLayer layer{"bass", two_bars_of_four};
    EXPECT_THAT(with_layers(two_bars_of_four, std::array{layer, layer}).parts, ElementsAre("", "bass", "bass 2"));
}

TEST(SongLayers, TheyLoopThroughRepeatsAndAreTransposedUnlessTheyAreDrums) {
    const Score beat{.instrument = {.drums = true}, .bars = {{.steps = 12, .notes = {{.pitch = {36}}}}}};
    const Score bass{.instrument = {32}, .bars = {{.steps = 16, .notes = {{.pitch = {36}}}}}};
    const Score song =
        arrange(two_bars_of_four, {.repeat = 2, .transpose = 2, .layers = {{"beat", beat}, {"bass", bass}}});
    EXPECT_THAT(beats_of(song, "beat"), ElementsAre(Pair(0, 1), Pair(12, 1)));
    for (const SongNote& note : song_notes(song)) {
        EXPECT_EQ(note.pitch.midi, note.part == "beat" ? 36 : note.part == "bass" ? 38 : 62);
        EXPECT_EQ(note.instrument, note.part == "beat" ? beat.instrument : Instrument{note.part.empty() ? 0 : 32});
    }
}

TEST(SongLayers, NotesBeyondTheSongsEndAreToldOf) {
    const Score longer{.bars = {{.steps = 16, .notes = {{.step = 7}, {.step = 8}, {.step = 15}}}}};
    EXPECT_THAT(unheard_ends(two_bars_of_four, std::array{SongLayer{"long", longer}, SongLayer{"", two_bars_of_four}}),
                ElementsAre(AllOf(HasSubstr("long"), HasSubstr("2 notes"))));
}

TEST(SongLayers, ASongThatTheyWouldMakeTooLargeIsRefused) {
    Score song;
    song.bars.resize(200, {.steps = 4096});
    const Score busy{.bars = {{.steps = 1, .notes = {{}, {.pitch = {64}}}}}};
    EXPECT_THAT(error_of([&] { with_layers(song, std::array{SongLayer{"busy", busy}}); }), HasSubstr("notes"));
}

TEST(SongLayers, TheyAreNoPartOfTheBoardThatTheyPlayWith) {
    const Score board{
        .bars = {{.steps = 2, .rows = 2, .notes = {{.row = 1, .pitch = {62}}}, .row_pitches = {{60}, {62}}}}};
    const Score beat{.instrument = {.drums = true}, .bars = {{.steps = 2, .notes = {{.step = 1, .pitch = {36}}}}}};
    const Bar bar = with_layers(board, std::array{SongLayer{"beat", beat}}).bars[0];
    EXPECT_EQ(board_text(bar, {}, {}, NameStyle::letters),
              "    1  2\nD4  o  .\nC4  .  .\nwith beat:\n      1  2\nkick  .  o\n");
    EXPECT_EQ(remapped(bar, {.pitches = Scale{{72}}}).notes.at(1).pitch.midi, 36);
}

}  // namespace notebar::testing
