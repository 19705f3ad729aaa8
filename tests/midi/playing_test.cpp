#include <gmock/gmock.h>

#include <random>

#include "helpers/scratch.h"
#include "midi/midi.h"
#include "score/limits.h"
#include "score/melody.h"
#include "score/timeline.h"

// Files as sequencers and players make them.
namespace notebar {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

// A track of 480 ticks a quarter.
class Take {
public:
    explicit Take(int channel = 0) : channel_(channel) {}

    Take& event(double quarters, const std::vector<int>& bytes) {
        events_.emplace(std::max(0L, std::lround(480 * quarters)), std::string(bytes.begin(), bytes.end()));
        return *this;
    }
    Take& note(double start, double length, int key) {
        return event(start, {0x90 + channel_, key, 100}).event(start + length, {0x80 + channel_, key, 0});
    }
    Take& named(const std::string& name) {
        events_.emplace(0, std::string{'\xFF', 3, static_cast<char>(name.size())} + name);
        return *this;
    }

    std::string chunk() const {
        std::string body;
        long now = 0;
        for (const auto& [tick, bytes] : events_) {
            body += std::string{static_cast<char>(0x80 + (tick - now) / 128), static_cast<char>((tick - now) % 128)} +
                    bytes;
            now = tick;
        }
        return "MTrk" + std::string{0, 0, static_cast<char>(body.size() / 256), static_cast<char>(body.size() % 256)} +
               body;
    }

private:
    int channel_;
    std::multimap<long, std::string> events_;
};

std::string file_of(const std::vector<Take>& takes) {
    std::string file = "MThd" + std::string{0, 0, 0, 6, 0, 1, 0, static_cast<char>(takes.size()), 1, '\xE0'};
    for (const Take& take : takes) file += take.chunk();
    return file;
}

using Rhythm = std::vector<std::pair<int, int>>;  // starts and lengths, in twelfths of a quarter

Rhythm written_rhythm(const Score& score) {
    Rhythm rhythm;
    for (const SongNote& note : song_notes(score))
        rhythm.emplace_back(12 * note.step / score.steps_per_beat,
                            std::lround(12 * note.written_length() / score.steps_per_beat));
    return rhythm;
}

// Quarters, a dotted pair, a triplet, sixteenths, rests of an eighth and a quarter, and a long note.
const Rhythm everyday_rhythm{{0, 12},  {12, 12},  {24, 18},  {42, 6},  {48, 4},  {52, 4},
                             {56, 4},  {60, 12},  {72, 3},   {75, 3},  {78, 6},  {84, 6},
                             {96, 24}, {132, 12}, {144, 12}, {156, 6}, {162, 6}, {168, 24}};

// `gate` is the share of each note that is held, and `unevenness` the most, in quarters, by which a key is early or
// late.
Score played(const Rhythm& rhythm, double gate, double unevenness = 0, unsigned seed = 0) {
    std::mt19937 random(seed);
    const auto slip = [&] { return unevenness * (static_cast<double>(random() % 2001) / 1000 - 1); };
    Take take;
    int key = 60;
    for (const auto& [start, length] : rhythm) {
        const double early = slip();
        take.note(start / 12.0 + early, length / 12.0 * gate + slip(), ++key);
    }
    return read_midi(file_of({take})).score;
}

TEST(MidiPlaying, ARhythmIsWrittenTheSameHoweverLongItsKeysAreHeld) {
    for (const double gate : {0.7, 0.75, 0.8, 0.9, 0.95, 1.0, 1.05, 1.15}) {
        const Score score = played(everyday_rhythm, gate);
        EXPECT_EQ(written_rhythm(score), everyday_rhythm) << gate;
        EXPECT_EQ(score.bars.size(), 4U) << gate;
        EXPECT_NEAR(score.bars[0].notes[0].length / score.steps_per_beat, gate, 0.01);
    }
}

TEST(MidiPlaying, AnUnevenPlayerIsWrittenEvenly) {
    for (unsigned seed = 0; seed < 50; ++seed)
        EXPECT_EQ(written_rhythm(played(everyday_rhythm, 0.9, 0.035, seed)), everyday_rhythm) << seed;
}

TEST(MidiPlaying, StaccatoQuartersAreQuartersButExactRestsStay) {
    const Rhythm quarters{{0, 12}, {12, 12}, {24, 12}, {36, 12}};
    EXPECT_EQ(written_rhythm(played(quarters, 0.3)), quarters);
    EXPECT_EQ(written_rhythm(played(quarters, 0.75)), quarters);
    for (const Rhythm& board :
         {Rhythm{{0, 6}, {12, 6}, {24, 6}, {36, 6}}, Rhythm{{0, 36}, {48, 36}, {96, 36}, {144, 36}}})
        EXPECT_EQ(written_rhythm(played(board, 1)), board);
}

TEST(MidiPlaying, SextupletsAndThirtySecondsStaySingleNotesAndAStrumStaysAChord) {
    Take take;
    for (int i = 0; i < 6; ++i) take.note(i / 6.0, 1 / 6.0, 60 + i);
    for (int i = 0; i < 8; ++i) take.note(1 + i / 8.0, 1 / 8.0, 60 + i);
    for (int i = 0; i < 4; ++i) take.note(2 + i * 0.03, 1, 60 + i);
    const Score score = read_midi(file_of({take})).score;
    std::vector<int> steps;
    for (const SongNote& note : song_notes(score)) steps.push_back(note.step);
    EXPECT_EQ(score.steps_per_beat, 24);
    EXPECT_THAT(steps, ElementsAre(0, 4, 8, 12, 16, 20, 24, 27, 30, 33, 36, 39, 42, 45, 48, 48, 48, 48));
}

TEST(MidiPlaying, ASlurredTuneOverDetachedChordsInOneTrackKeepsItsLengths) {
    Take take;
    for (int beat = 0; beat < 6; ++beat) take.note(beat, 0.68, 50).note(beat, 0.68, 53);
    const Score score =
        melody_of(read_midi(file_of({take.note(0, 1.38, 77).note(1.5, 0.45, 76).note(2, 0.9, 74)})).score);
    EXPECT_EQ(written_rhythm(score), (Rhythm{{0, 18}, {18, 6}, {24, 12}}));
}

TEST(MidiPlaying, ALastChordEndsTogetherAtTheBarLineAfterAPickup) {
    Take take;
    take.event(0, {0xFF, 0x58, 4, 1, 3, 24, 8}).event(0.5, {0xFF, 0x58, 4, 6, 3, 24, 8});
    const Score score = read_midi(file_of({take.note(0, 0.45, 64).note(0.5, 2.6, 57).note(0.5, 2.93, 69)})).score;
    EXPECT_EQ(written_rhythm(score), (Rhythm{{0, 6}, {6, 36}, {6, 36}}));
    EXPECT_EQ(score.bars.size(), 2U);
}

TEST(MidiPlaying, ThePedalHoldsTheSoundButNotThePage) {
    const auto [score, stated, warnings, muted] = read_midi(file_of(
        {Take().event(0, {0xB0, 64, 127}).note(0, 1, 60).note(1, 1, 64).note(2, 1, 60).event(3.5, {0xB0, 64, 0})}));
    EXPECT_EQ(written_rhythm(score), (Rhythm{{0, 12}, {12, 12}, {24, 12}}));
    std::vector<double> lengths;
    for (const Note& note : score.bars[0].notes) lengths.push_back(note.length);
    EXPECT_THAT(lengths, ElementsAre(8, 10, 6));
    EXPECT_THAT(warnings, IsEmpty());
}

TEST(MidiPlaying, AControllerOver127IsAWarning) {
    const StoredScore stored = read_midi(file_of({Take().event(0, {0xB0, 10, 128}).note(0, 1, 60)}));
    EXPECT_EQ(total_notes(stored.score), 1);
    EXPECT_THAT(stored.warnings, ElementsAre(HasSubstr("over 127")));
}

const std::vector<Take> small_choir{
    Take()
        .named("A song")
        .event(0, {0xFF, 0x59, 2, 0xFD, 1})
        .event(0, {0xFF, 0x51, 3, 0x04, 0x93, 0xE0})
        .event(4, {0xFF, 0x51, 3, 0x0B, 0x71, 0xB0})
        .event(8, {0xFF, 0x59, 2, 2, 0})
        .event(8, {0xFF, 0x58, 4, 6, 3, 24, 8}),
    Take(0).named("T\xE9nor").note(0, 4, 55).note(8, 3, 57), Take(1).named("Track 2").note(0, 2, 48),
    Take(2).note(0, 2, 67).note(0, 2, 72).note(1, 0.5, 64).note(2, 1, 71).note(3, 1, 40)};

TEST(MidiPlaying, PartsKeysMetresAndTemposComeThroughAScoreAndAMidiFile) {
    const Score score = read_midi(file_of(small_choir)).score;
    EXPECT_THAT(score.parts, ElementsAre("Ténor", "Left hand", "Right hand"));
    ASSERT_EQ(score.bars.size(), 3U);
    EXPECT_EQ(score.bars[1].key, (Key{-3, true}));
    EXPECT_EQ(score.bars[2].key, Key{2});
    EXPECT_EQ(score.bars[2].metre, (Metre{6, 8}));
    EXPECT_DOUBLE_EQ(song_seconds(score), 4 * 60 / 200.0 + 7 * 60 / 80.0);
    EXPECT_EQ(parse_score(as_byte_view(score_json(score))).score, score);
    EXPECT_EQ(read_midi(write_midi(score)).score, score);
    EXPECT_DOUBLE_EQ(song_seconds(arrange(score, {{{2, 2}, {1, 1}}})), 4 * 60 / 80.0 + 4 * 60 / 200.0);
}

TEST(MidiPlaying, TracksAreChosenByNumberOrNameAndTheMelodyIsTheTopLine) {
    const std::string file = file_of(small_choir);
    EXPECT_THAT(read_midi(file, std::vector<std::string>{"left hand", "1"}).score.parts,
                ElementsAre("Ténor", "Left hand"));
    EXPECT_THAT(testing::error_of<UsageError>([&] { read_midi(file, std::vector<std::string>{"4"}); }),
                HasSubstr(R"(1 "Ténor" (2 notes), 2 "Left hand" (1 note), 3 "Right hand")"));
    std::vector<int> keys;
    for (const SongNote& note : song_notes(melody_of(read_midi(file).score))) keys.push_back(note.pitch.midi);
    EXPECT_THAT(keys, ElementsAre(72, 71));
}

}  // namespace
}  // namespace notebar
