#include "jobs/live/player_controls.h"

#include <gmock/gmock.h>

#include "helpers/scratch.h"
#include "helpers/sound.h"
#include "jobs/live/sequencer.h"
#include "score/score_json.h"

namespace notebar::testing {
namespace {

Bar bar_with(int key) {
    return {.steps = 2, .notes = {{.step = 0, .pitch = {key}}}};
}

void type(PlayerControls& controls, std::string_view keys) {
    for (const char key : keys) controls.press(key);
}

std::vector<int> first_keys(const Score& score) {
    std::vector<int> keys;
    keys.reserve(score.bars.size());
    for (const Bar& bar : score.bars) keys.push_back(bar.notes.at(0).pitch.midi);
    return keys;
}

TEST(PlayerControls, TheSongIsTheSlotsThatAreOnInOrder) {
    PlayerControls controls;
    for (const auto& [key, typed] : {std::pair(60, "s8"), {62, "s1"}, {64, "s3"}, {65, "3"}}) {
        controls.live_bar = bar_with(key);
        type(controls, typed);
    }
    EXPECT_EQ(first_keys(controls.score()), std::vector{65});
    type(controls, "m");
    EXPECT_EQ(first_keys(controls.score()), (std::vector{62, 60}));
    type(controls, "35");
    EXPECT_EQ(first_keys(controls.score()), (std::vector{62, 64, 60}));
}

TEST(PlayerControls, ClearingCanBeUndoneEvenWhenPressedTwice) {
    PlayerControls controls{.live_bar = bar_with(60)};
    type(controls, "s2cc");
    EXPECT_EQ(controls.slots, Slots{});
    type(controls, "u");
    EXPECT_TRUE(controls.slots[1].on);
}

TEST(PlayerControls, TheTempoStaysWithinWhatAScoreAllows) {
    PlayerControls controls;
    type(controls, "++-");
    EXPECT_EQ(controls.song.tempo, 125);
    type(controls, std::string(100, '-'));
    EXPECT_EQ(controls.song.tempo, 10);
}

TEST(SavedSlots, ThoseThatAreOffAreKeptButNotPlayed) {
    const Scratch dir;
    Slots slots;
    slots[1] = {bar_with(60), false};
    slots[4] = {bar_with(67), true};
    save_slots(dir / "song.json", slots, {.tempo = 90});
    const StoredScore stored = parse_score(as_byte_view(contents(dir / "song.json")));
    EXPECT_EQ(first_keys(stored.score), std::vector{67});
    EXPECT_THAT(stored.warnings, ::testing::IsEmpty());
    const SavedSlots saved = load_slots(dir / "song.json");
    EXPECT_EQ(saved.song.tempo, 90);
    EXPECT_EQ(first_keys({.bars = slot_bars(saved.slots, false)}), std::vector{60});
    EXPECT_TRUE(saved.slots[4].on);
}

TEST(SavedSlots, SomeoneElsesScoreIsNotTakenOver) {
    const Scratch dir;
    EXPECT_THROW(load_slots(dir.write("song.json", score_json({.bars = {bar_with(60)}}))), UsageError);
}

TEST(Sequencer, ANewBarAndTempoTakeOverAtTheNextStep) {
    SoundBank bank({}, {.release = 0.05});
    Sequencer sequencer(bank);
    Sound sound{.samples = std::vector<std::int16_t>(2 * 2 * 44100)};
    const std::span samples(sound.samples);
    sequencer.play({.bars = {bar_with(60)}}, false);
    sequencer.pull(samples.first(2 * 30000));
    sequencer.play({.tempo = 240, .bars = {bar_with(67)}}, false);
    sequencer.pull(samples.subspan(2 * 30000));
    EXPECT_EQ(sound.strongest_note(0.02, 0.2, 60, 71), 60);
    for (const double start : {1.0, 1.5}) {
        EXPECT_EQ(sound.strongest_note(start + 0.02, 0.2, 60, 71), 67);
        EXPECT_EQ(sound.strength(392, start - 0.1, 0.099), 0);
        EXPECT_GT(sound.strength(392, start, 0.03), 0.01);
    }
}

}  // namespace
}  // namespace notebar::testing
