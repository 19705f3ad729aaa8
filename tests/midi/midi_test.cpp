#include "midi/midi.h"

#include <random>

#include <fluidsynth.h>
#include <gmock/gmock.h>

#include "score/timeline.h"
#include "support/error.h"

namespace notebar {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using Numbers = std::vector<int>;

std::string chunk(const std::string& name, const Numbers& body) {
    return name + std::string{0, 0, static_cast<char>(body.size() / 256), static_cast<char>(body.size() % 256)} +
           std::string(body.begin(), body.end());
}

// At 96 ticks a quarter, so a sixteenth is 24.
std::string midi_file(int type, std::vector<Numbers> tracks) {
    std::string file = chunk("MThd", {0, type, 0, static_cast<int>(tracks.size()), 0, 96});
    for (Numbers& track : tracks) {
        track.insert(track.end(), {0, 0xFF, 0x2F, 0});
        file += chunk("MTrk", track);
    }
    return file;
}

// Step, length and key.
std::vector<Numbers> rhythm_of(const Score& score) {
    std::vector<Numbers> notes;
    for (const SongNote& note : song_notes(score))
        notes.push_back({note.step, static_cast<int>(note.length), note.pitch.midi});
    return notes;
}

TEST(MidiIn, RunningStatusAndVelocityZeroEndNotesEvenAcrossAMetaEvent) {
    const auto [score, stated, warnings, muted] =
        read_midi(midi_file(0, {{0, 0x90, 60, 80, 96, 60, 0, 0, 0xFF, 1, 2, 'h', 'i', 0, 62, 80, 48, 62, 0}}));
    EXPECT_THAT(rhythm_of(score), ElementsAre(Numbers{0, 4, 60}, Numbers{4, 2, 62}));
    EXPECT_EQ(score.bars[0].notes[0].velocity, 80);
    EXPECT_THAT(warnings, IsEmpty());
}

TEST(MidiIn, UnknownChunksAndEventsAreSkipped) {
    std::string file = midi_file(0, {{0, 0xF0, 2, 0x7E, 0xF7, 0, 0xFF, 0x60, 1,  9,  0,    0xF2, 1, 2,
                                      0, 0xF8, 0, 0xD0, 5,    0, 0x90, 64,   80, 24, 0x80, 64,   0}});
    file.insert(14, chunk("XFIH", {1, 2, 3}));
    EXPECT_THAT(rhythm_of(read_midi(file + "padding").score), ElementsAre(Numbers{0, 1, 64}));
}

TEST(MidiIn, TracksOfTypeOneSoundTogetherInTheFilesTempoAndMetre) {
    const auto [score, stated, warnings, muted] =
        read_midi(midi_file(1, {{0, 0xFF, 0x51, 3, 0x0A, 0x2C, 0x2B, 0, 0xFF, 0x58, 4, 6, 3, 24, 8},
                                {0, 0xC0, 73, 0, 0x90, 72, 90, 0x82, 0x20, 0x80, 72, 0},
                                {0x82, 0x20, 0x99, 38, 90, 10, 0x89, 38, 0}}));
    EXPECT_EQ(score.tempo, 90);
    EXPECT_EQ(score.metre, (Metre{6, 8}));
    EXPECT_EQ(score.instrument, Instrument{73});
    ASSERT_EQ(score.bars.size(), 2U);
    EXPECT_EQ(score.bars[0].steps, 12);
    EXPECT_THAT(rhythm_of(score), ElementsAre(Numbers{0, 12, 72}, Numbers{12, 1, 38}));
    EXPECT_EQ(score.bars[1].notes[0].instrument, (Instrument{0, true}));
}

TEST(MidiIn, PlayedTimingGoesToTheNearestSixteenthAndIsMentioned) {
    const auto [score, stated, warnings, muted] =
        read_midi(midi_file(0, {{11, 0x90, 60, 80, 2, 60, 0, 24, 62, 80, 90, 62, 0}}));
    EXPECT_THAT(rhythm_of(score), ElementsAre(Numbers{0, 1, 60}, Numbers{2, 3, 62}));
    EXPECT_THAT(warnings, ElementsAre(HasSubstr("2 notes moved")));
}

TEST(MidiIn, PiecesOfTypeTwoFollowOneAnotherEachInItsTempo) {
    const auto [score, stated, warnings, muted] = read_midi(
        midi_file(2, {{0, 0x90, 60, 80, 96, 60, 0}, {0, 0xFF, 0x51, 3, 0x0F, 0x42, 0x40, 0, 0x90, 62, 80, 96, 62, 0}}));
    EXPECT_EQ(score.tempo, 120);
    EXPECT_THAT(rhythm_of(score), ElementsAre(Numbers{0, 4, 60}, Numbers{4, 4, 62}));
    EXPECT_THAT(warnings, ElementsAre(HasSubstr("type 2")));
    EXPECT_THAT(score.bars[0].paces, ElementsAre(PaceChange{4, 0.5}));
}

TEST(MidiIn, AnUpbeatKeepsItsOwnShortBar) {
    const auto [score, stated, warnings, muted] =
        read_midi(midi_file(0, {{0, 0xFF, 0x58, 4, 1, 2, 24, 8, 0, 0x90, 60, 80, 96, 60, 0,
                                 0, 0xFF, 0x58, 4, 3, 2, 24, 8, 0, 0x90, 65, 80, 96, 65, 0}}));
    ASSERT_EQ(score.bars.size(), 2U);
    EXPECT_EQ(score.bars[0].steps, 4);
    EXPECT_EQ(score.bars[1].steps, 12);
    EXPECT_EQ(score.metre, (Metre{3, 4}));
}

TEST(MidiIn, TimeInSecondsIsUnderstood) {
    std::string file = midi_file(0, {{0x83, 0x74, 0x90, 60, 80, 125, 60, 0}});
    file.replace(12, 2, "\xE7\x28");  // 25 frames of 40 ticks: milliseconds
    EXPECT_THAT(rhythm_of(read_midi(file).score), ElementsAre(Numbers{4, 1, 60}));
}

TEST(MidiIn, AFileCutOffAnywhereIsRefused) {
    const std::string file = midi_file(1, {{0, 0x90, 60, 80, 96, 60, 0}, {0, 0x91, 64, 80, 96, 64, 0}});
    for (std::size_t size = 0; size < file.size(); ++size)
        EXPECT_THROW(read_midi(file.substr(0, size)), Failure) << size;
}

TEST(MidiIn, ImpossibleValuesAreRefused) {
    EXPECT_THROW(read_midi(midi_file(0, {{0, 60, 80}})), Failure);                             // no status
    EXPECT_THROW(read_midi(midi_file(0, {{0, 0xFF, 0x51, 3, 0, 0, 0}})), Failure);             // no tempo
    EXPECT_THROW(read_midi(midi_file(0, {{0xFF, 0xFF, 0xFF, 0x7F, 0x90, 60, 80}})), Failure);  // 16 days
    EXPECT_THROW(read_midi(midi_file(0, {{0xFF, 0xFF, 0xFF, 0xFF, 0x7F, 0x90, 60, 80}})), Failure);
}

struct Played {
    Numbers what;  // channel, program, key and velocity
    double start = 0;
    double end = 0;
};

// What FluidSynth's own player makes of a file, in seconds.
std::vector<Played> played_by_fluidsynth(const std::string& file) {
    struct Log {
        std::vector<Played> notes;
        std::array<int, 16> programs{};
        double now = 0;
    } log;
    const auto hear = [](void* data, fluid_midi_event_t* event) -> int {
        Log& heard = *static_cast<Log*>(data);
        const int channel = fluid_midi_event_get_channel(event);
        const int key = fluid_midi_event_get_key(event);
        const int type = fluid_midi_event_get_type(event);
        if (type == 0xC0) heard.programs.at(channel) = fluid_midi_event_get_program(event);
        if (type == 0x90) {
            heard.notes.push_back(
                {{channel, heard.programs.at(channel), key, fluid_midi_event_get_velocity(event)}, heard.now});
        }
        for (Played& note : heard.notes) {
            if (type == 0x80 && note.end == 0 && note.what[0] == channel && note.what[2] == key) note.end = heard.now;
        }
        return FLUID_OK;
    };
    fluid_settings_t* settings = new_fluid_settings();
    fluid_synth_t* synth = new_fluid_synth(settings);
    fluid_player_t* player = new_fluid_player(synth);
    fluid_player_set_playback_callback(player, hear, &log);
    fluid_player_add_mem(player, file.data(), file.size());
    fluid_player_play(player);
    std::array<float, 64> block{};
    for (; fluid_player_get_status(player) == FLUID_PLAYER_PLAYING; log.now += 64 / 44100.0) {
        fluid_synth_write_float(synth, 64, block.data(), 0, 1, block.data(), 0, 1);
    }
    delete_fluid_player(player);
    delete_fluid_synth(synth);
    delete_fluid_settings(settings);
    return log.notes;
}

TEST(MidiOut, FluidSynthPlaysTheSameSong) {
    const Score score{.tempo = 240,
                      .instrument = {40},
                      .bars = {{.steps = 2,
                                .notes = {{.step = 0, .pitch = {60}, .length = 3},
                                          {.step = 1, .pitch = {60}, .length = 0.5, .velocity = 30}}},
                               {.steps = 2,
                                .notes = {{.step = 0, .pitch = {38}, .instrument = Instrument{0, true}},
                                          {.step = 1, .pitch = {72}, .instrument = Instrument{73}}}}}};
    const std::vector<Played> expected{{{0, 40, 60, 100}, 0, 0.75},
                                       {{1, 40, 60, 30}, 0.25, 0.375},
                                       {{9, 0, 38, 100}, 0.5, 0.75},
                                       {{2, 73, 72, 100}, 0.75, 1}};
    const std::vector<Played> played = played_by_fluidsynth(write_midi(score));
    ASSERT_EQ(played.size(), expected.size());
    for (std::size_t note = 0; note < played.size(); ++note) {
        EXPECT_EQ(played[note].what, expected[note].what);
        EXPECT_NEAR(played[note].start, expected[note].start, 0.005);
        EXPECT_NEAR(played[note].end, expected[note].end, 0.005);
    }
}

TEST(MidiOut, ChannelsAreReusedForMoreThanFifteenInstrumentsButNotAtOnce) {
    Score score{.bars = {{.steps = 40}}};
    for (int step = 0; step < 40; ++step) score.bars[0].notes.push_back({.step = step, .instrument = Instrument{step}});
    const std::vector<SongNote> notes = song_notes(read_midi(write_midi(score)).score);
    ASSERT_EQ(notes.size(), 40U);
    for (int step = 0; step < 40; ++step) EXPECT_EQ(notes[step].instrument, Instrument{step});
    for (Note& note : score.bars[0].notes) note.step = 0;
    EXPECT_THROW(write_midi(score), Failure);
}

TEST(MidiOut, RandomSongsComeBackTheSame) {
    std::mt19937 random(6);
    const auto below = [&random](int limit) { return static_cast<int>(random() % limit); };
    for (int round = 0; round < 100; ++round) {
        Score score{.tempo = 30.0 + below(270), .steps_per_beat = 4, .metre = Metre{2 + below(6), 4 << below(2)}};
        score.bars.assign(1 + below(4), {.steps = score.metre->beats * 16 / score.metre->unit});
        for (Bar& bar : score.bars) {
            for (int step = 0; step < bar.steps; step += 1 + below(3)) {
                bar.notes.push_back({.step = step, .pitch = {60 + below(4)}, .length = 1.0 + below(bar.steps - step)});
            }
        }
        const Score back = read_midi(write_midi(score)).score;
        EXPECT_EQ(back, score) << "round " << round;
    }
}

}  // namespace
}  // namespace notebar
