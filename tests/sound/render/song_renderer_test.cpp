#include "sound/render/song_renderer.h"

#include <gmock/gmock.h>

#include <cmath>

#include "helpers/scratch.h"
#include "helpers/sound.h"

namespace notebar::testing {
using namespace ::testing;
namespace {

struct Rendered : Sound {
    std::vector<std::string> warnings;
};

Rendered rendered(const Score& score, const SoundSettings& sound = {}, const AudioSettings& audio = {}) {
    SoundBank bank(sound, audio);
    SongRenderer renderer(score, bank);
    std::vector<std::int16_t> samples(renderer.frames() * audio.channels);
    for (std::span rest(samples); !rest.empty();)
        rest = rest.subspan(renderer.pull(rest.first(std::min<size_t>(rest.size(), 2002))).size());
    return {{audio.sample_rate, audio.channels, samples}, renderer.warnings()};
}

Score one_bar(int steps, std::vector<Note> notes) {
    return {.bars = {{.steps = steps, .notes = std::move(notes)}}};
}

constexpr std::array<int, 7> white_keys{60, 62, 64, 65, 67, 69, 71};

}  // namespace

TEST(Piano, All127ChordsOfSevenNotesHaveNoClippedSample) {
    Score score = one_bar(127, {});
    for (int chord = 1; chord <= 127; ++chord) {
        for (int row = 0; row < 7; ++row) {
            if (chord >> row & 1) score.bars[0].notes.push_back({.step = chord - 1, .pitch = {white_keys[row]}});
        }
    }
    const Rendered sound = rendered(score);
    EXPECT_THAT(sound.warnings, IsEmpty());
    EXPECT_LT(sound.peak_db(), -0.5);
    for (const int key : white_keys) EXPECT_GT(sound.strength(note_hertz(key), 63.05, 0.4), 0.01) << key;
}

TEST(Piano, OneNoteAlonePeaksAboveMinus14Decibels) {
    for (int key = 36; key <= 96; key += 4) EXPECT_GT(rendered(one_bar(1, {{.pitch = {key}}})).peak_db(), -14) << key;
}

TEST(Piano, ANoteStartsOnItsSampleAndTheFileEndsSoonInSilence) {
    const Rendered sound = rendered(one_bar(2, {{.step = 1, .length = 16}}));
    EXPECT_EQ((std::ranges::find_if(sound.samples, [](int s) { return s != 0; }) - sound.samples.begin()) / 2, 22050);
    EXPECT_THAT(sound.seconds(), AllOf(Ge(1), Le(2)));
    EXPECT_EQ(sound.samples.back(), 0);
}

TEST(SoundFont, ANoteDoesNotDependOnWhatWasPlayedBefore) {
    SoundBank forwards({}, {});
    SoundBank backwards({}, {});
    ASSERT_EQ(forwards.advice(), "");
    const auto play = [](SoundBank& bank, int i) {
        return bank.clip({i % 128, i == 128}, {40 + i % 40}, 60 + i % 60, 4000, 6000)->samples;
    };
    std::vector<std::vector<float>> first;
    for (int i = 0; i <= 128; ++i) first.push_back(play(forwards, i));
    for (int i = 128; i >= 0; --i) EXPECT_TRUE(play(backwards, i) == first[i]) << "program " << i;
}

TEST(SoundFont, ANoteThatTheInstrumentLacksIsAWarning) {
    EXPECT_THAT(rendered(one_bar(1, {{.pitch = {5}, .instrument = Instrument{.drums = true}}})).warnings,
                ElementsAre(HasSubstr("silent")));
}

TEST(Samples, NotesStartOnTheirExactSampleForAnHour) {
    const Scratch dir;
    write_sound(dir / "C4.wav", {8000, 1, {1000}});
    Score score{.tempo = 137};
    score.bars.assign(137 * 60 / 4, {.steps = 4, .notes = {{.step = 3}}});
    SoundBank bank({.samples = dir.path()}, {.sample_rate = 8000, .channels = 1, .fades = false});
    SongRenderer renderer(score, bank);
    std::vector<std::int16_t> buffer(4096);
    long long frame = 0;
    long long notes = 0;
    for (auto block = renderer.pull(buffer); !block.empty(); block = renderer.pull(buffer)) {
        const auto* heard = block.data();
        for (size_t i = 0, count = block.size(); i < count; ++i, ++frame) {
            if (heard[i] == 0) continue;
            ASSERT_EQ(frame, ((4 * notes++ + 3) * 8000 * 60 * 2 + 137) / (2 * 137));  // rounded, in whole numbers
        }
    }
    EXPECT_EQ(notes, score.bars.size());
}

TEST(Samples, AMissingPitchIsShiftedFromTheNearestAtAnyRate) {
    const Scratch dir;
    write_sound(dir / "a4.flac", sine(440, 0.5, 1, 22050));
    write_sound(dir / "A2.wav", sine(110, 0.1, 1, 48000));
    const Rendered sound = rendered(one_bar(2, {{.pitch = {72}}, {.step = 1, .pitch = {47}}}), {.samples = dir.path()});
    EXPECT_NEAR(sound.strength(523.25, 0.1, 0.3), 0.5, 0.01);
    EXPECT_NEAR(sound.strength(123.47, 0.65, 0.3), 0.1, 0.01);
}

TEST(Samples, NothingClicksWhereARecordingStartsEndsOrIsCut) {
    const Scratch dir;
    write_sound(dir / "C4.wav", sine(100, 0.9, 0.7, 44100));  // starts and ends at its peak
    const Rendered sound = rendered(one_bar(5, {{.step = 1}, {.step = 3, .length = 2}}), {.samples = dir.path()});
    int largest_jump = 0;
    for (size_t i = 2; i < sound.samples.size(); ++i)
        largest_jump = std::max(largest_jump, std::abs(sound.samples[i] - sound.samples[i - 2]));
    const double sines_own = 0.9 * 32768 * 2 * M_PI * 100 / 44100;
    EXPECT_THAT(largest_jump, AllOf(Gt(0.9 * sines_own), Lt(1.5 * sines_own)));
}

TEST(Samples, TwoRecordingsOfOnePitchAreAmbiguous) {
    const Scratch dir;
    for (const char* name : {"C#4.wav", "Db4.wav"}) write_sound(dir / name, sine(277, 0.5, 0.1, 8000));
    EXPECT_THAT(error_of([&] { rendered(one_bar(1, {Note{}}), {.samples = dir.path()}); }), HasSubstr("are both C#4"));
}

TEST(SongRenderer, ALoopIsTheSongRepeatedWithNoGap) {
    const Score once = one_bar(2, {{.step = 0}, {.step = 1, .pitch = {67}}});
    Score thrice = once;
    thrice.bars.resize(3, once.bars[0]);
    SoundBank bank({}, {});
    std::vector<std::int16_t> looped(4 * 44100);
    SongRenderer(once, bank, SongRenderer::Ending::loop).pull(looped);
    EXPECT_TRUE(std::equal(looped.begin(), looped.end(), rendered(thrice).samples.begin()));
}

TEST(Drums, AClosedOrPedalHiHatCutsOffTheOpenOneAndOtherDrumsDoNot) {
    // With the second drum taken away again, what remains is the first.
    const auto open_hat_after = [](int second) {
        Score both = one_bar(4, {{.step = 0, .pitch = {46}}, {.step = 1, .pitch = {second}}});
        both.instrument.drums = true;
        both.tempo = 240;
        Score alone = both;
        alone.bars[0].notes.erase(alone.bars[0].notes.begin());
        const Rendered mixed = rendered(both, {}, {.gain_db = -12});
        const Rendered rest = rendered(alone, {}, {.gain_db = -12});
        int loudest = 0;
        for (size_t i = 2 * 44100 / 4; i < mixed.samples.size(); ++i)
            loudest = std::max(loudest, std::abs(mixed.samples[i] - rest.samples[i]));
        return loudest;
    };
    EXPECT_EQ(open_hat_after(42), 0);
    EXPECT_EQ(open_hat_after(44), 0);
    EXPECT_GT(open_hat_after(38), 50);
}

}  // namespace notebar::testing
