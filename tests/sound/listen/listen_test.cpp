#include "sound/listen/listen.h"

#include <cmath>
#include <functional>
#include <numbers>
#include <random>

#include <gmock/gmock.h>

#include "helpers/scratch.h"
#include "score/doubt_words.h"
#include "sound/render/song_renderer.h"
#include "sound/write/audio_writer.h"

namespace notebar {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using Curve = std::function<double(double seconds)>;

constexpr double turn = 2 * std::numbers::pi;

std::vector<HeardNote> hear(const std::vector<std::int16_t>& samples, int rate = 44100, int channels = 1) {
    const testing::Scratch folder;
    AudioWriter file(folder / "take.wav", {rate, channels});
    file.write(samples);
    file.finish();
    return listen(folder / "take.wav");
}

// `partials` are the strengths of the harmonics; `key` is a MIDI number with a fraction.
std::vector<std::int16_t> tone(double seconds, const Curve& key, const Curve& level,
                               const std::vector<double>& partials = {1}, int rate = 44100) {
    std::vector<std::int16_t> samples(static_cast<std::size_t>(seconds * rate));
    double phase = 0;
    for (std::size_t at = 0; at < samples.size(); ++at) {
        const double now = 1.0 * at / rate;
        phase += turn * 440 * std::exp2((key(now) - 69) / 12) / rate;
        double sum = 0;
        for (std::size_t partial = 0; partial < partials.size(); ++partial)
            sum += partials[partial] * std::sin(phase * (partial + 1));
        samples[at] = static_cast<std::int16_t>(6000 * level(now) * sum);
    }
    return samples;
}

Curve steady(double value) {
    return [value](double) { return value; };
}

std::vector<int> keys_of(const std::vector<HeardNote>& notes) {
    std::vector<int> keys;
    keys.reserve(notes.size());
    for (const HeardNote& note : notes)
        keys.push_back(static_cast<int>(std::lround(69 + 12 * std::log2(note.hertz / 440))));
    return keys;
}

const std::vector<double> voice{0.6, 1, 0.5, 0.3, 0.2, 0.1};

TEST(Listen, PureTonesFromA1ToC7AreWithinThreeCentsAtAnyRate) {
    for (const int rate : {8000, 22050, 44100, 96000}) {
        for (int step = 0; step <= 16; ++step) {
            const double key = 33 + step * 63.0 / 16;
            const std::vector<HeardNote> notes = hear(tone(0.4, steady(key), steady(1), {1}, rate), rate);
            ASSERT_EQ(notes.size(), 1U) << key << " at " << rate;
            EXPECT_NEAR(69 + 12 * std::log2(notes[0].hertz / 440), key, 0.03) << rate;
            EXPECT_NEAR(notes[0].start, 0, 0.02);
            EXPECT_NEAR(notes[0].duration, 0.4, 0.03);
        }
    }
}

TEST(Listen, SilenceAndNoiseGiveNoNotes) {
    EXPECT_THAT(hear({}), IsEmpty());
    EXPECT_THAT(hear(std::vector<std::int16_t>(44100, 3000)), IsEmpty());
    std::mt19937 random(8);
    for (const double memory : {0.0, 0.9, 0.998}) {  // hiss, wind, rumble
        std::vector<std::int16_t> noise(5 * 44100);
        double value = 0;
        for (std::int16_t& sample : noise) {
            value = memory * value + std::normal_distribution()(random);
            sample = static_cast<std::int16_t>(4000 * value * std::sqrt(1 - memory * memory));
        }
        EXPECT_THAT(hear(noise), IsEmpty()) << memory;
    }
}

TEST(Listen, AHeldNoteIsOneNoteWhateverItsVibrato) {
    for (const int key : {45, 64, 81}) {
        for (const auto& [depth, speed] : {std::pair(0.3, 7.0), {0.5, 4.5}, {1.0, 5.5}}) {
            const Curve swing = [hertz = speed](double now) { return std::sin(turn * hertz * now); };
            const Curve pitch = [&, reach = depth](double now) { return key + reach * swing(now); };
            EXPECT_THAT(keys_of(hear(tone(
                            1.5, pitch, [&](double now) { return 1 + 0.25 * swing(now); }, voice))),
                        ElementsAre(key));
        }
    }
}

TEST(Listen, ASungPhraseKeepsItsSemitonesOctavesAndRepeats) {
    const std::vector<int> phrase{57, 58, 57, 57, 69, 57, 62, 62};
    const Curve key = [&](double now) {
        return phrase[static_cast<int>(now / 0.3)] + 0.3 * std::sin(turn * 5.5 * now);
    };
    const auto breath = [](double offset) { return 1 - 0.85 * std::exp(-std::pow(offset / 0.03, 2)); };
    const Curve level = [&](double now) { return breath(now - 0.9) * breath(now - 2.1); };
    const std::vector<HeardNote> notes = hear(tone(2.39, key, level, voice));
    ASSERT_EQ(keys_of(notes), phrase);
    for (std::size_t note = 0; note < notes.size(); ++note) EXPECT_NEAR(notes[note].start, 0.3 * note, 0.04);
}

TEST(Listen, NeitherAShortGapNorTheHumInALongOneIsANote) {
    for (const double period : {0.35, 0.6}) {
        const Curve level = [=](double now) {
            return std::clamp(std::min(std::fmod(now, period), 0.3 - std::fmod(now, period)) / 0.01, 0.0, 1.0);
        };
        std::vector<std::int16_t> samples = tone(3 * period, steady(60), level);
        const std::vector<std::int16_t> hum = tone(3 * period, steady(31.35), steady(period > 0.5 ? 0.04 : 0));
        std::ranges::transform(samples, hum, samples.begin(), std::plus());
        EXPECT_THAT(keys_of(hear(samples)), ElementsAre(60, 60, 60)) << period;
    }
}

TEST(Listen, FaintHumDeletesNoNoteThatIsNearlyItsHarmonic) {
    for (const double mains : {50.0, 60.0}) {
        for (const int last : {55, 59, 62, 67, 71}) {
            const std::vector<int> keys{64, 62, last};
            const Curve level = [](double now) {
                return now < 1.8 ? std::clamp(std::min(std::fmod(now, 0.6), 0.5 - std::fmod(now, 0.6)) / 0.01, 0.0, 1.0)
                                 : 0;
            };
            std::vector<std::int16_t> samples = tone(
                3.5, [&](double now) { return keys[std::min(2, static_cast<int>(now / 0.6))]; }, level, voice);
            const std::vector<std::int16_t> hum = tone(3.5, steady(69 + 12 * std::log2(mains / 440)), steady(0.004));
            std::ranges::transform(samples, hum, samples.begin(), std::plus());
            EXPECT_EQ(keys_of(hear(samples)), keys) << mains;
        }
    }
}

TEST(Listen, AScoopAndASagBelongToTheirNote) {
    const Curve key = [](double now) {
        const double age = std::fmod(now, 0.7);
        return (now < 0.7 ? 57 : 62) - 1.5 * std::exp(-std::pow(age / 0.11, 4)) -
               1.2 * std::exp(-std::pow((0.6 - age) / 0.09, 4)) + 0.2 * std::sin(turn * 5.5 * now);
    };
    const Curve level = [](double now) {
        return std::clamp(std::min(std::fmod(now, 0.7), 0.6 - std::fmod(now, 0.7)) / 0.03, 0.0, 1.0);
    };
    EXPECT_THAT(keys_of(hear(tone(1.4, key, level, voice))), ElementsAre(57, 62));
}

TEST(Listen, LaLaLaOnOnePitchIsThreeNotes) {
    // The tongue dulls the upper partials, and the sound goes on.
    const Curve key = [](double now) { return 55 + 0.2 * std::sin(turn * 5.5 * now); };
    const Curve vowel = [](double now) {
        return 0.04 + std::clamp(std::min(std::fmod(now, 0.4) / 0.02, (0.33 - std::fmod(now, 0.4)) / 0.04), 0.0, 1.0);
    };
    std::vector<std::int16_t> samples = tone(1.15, key, steady(1), {1, 0.6});
    std::ranges::transform(samples, tone(1.15, key, vowel, {0, 0, 0.4, 0.5, 0.4, 0.3, 0.2, 0.1, 0.1, 0.1}),
                           samples.begin(), std::plus());
    EXPECT_THAT(keys_of(hear(samples)), ElementsAre(55, 55, 55));
}

TEST(Listen, AWeakOrMissingFundamentalDoesNotRaiseTheOctave) {
    EXPECT_THAT(keys_of(hear(tone(0.5, steady(40), steady(1), {0.15, 1, 0.2}))), ElementsAre(40));
    EXPECT_THAT(keys_of(hear(tone(0.5, steady(48), steady(1), {0, 1, 0.8, 0.6}))), ElementsAre(48));
}

TEST(Listen, StringsThatBeatAsTheyDieAreOneNote) {
    const Curve level = [](double now) { return 2 * std::exp(-5 * now) * (1.2 + std::cos(turn * 4 * now)); };
    EXPECT_THAT(keys_of(hear(tone(1.2, steady(93), level))), ElementsAre(93));
}

TEST(Listen, ChannelsThatWouldCancelAreStillHeard) {
    std::vector<std::int16_t> stereo;
    for (const std::int16_t sample : tone(0.5, steady(69), steady(1)))
        stereo.insert(stereo.end(), {sample, static_cast<std::int16_t>(-sample)});
    EXPECT_THAT(keys_of(hear(stereo, 44100, 2)), ElementsAre(69));
}

TEST(Listen, APianoPlayingTwinkleIsHeardInEveryOctave) {
    SoundBank bank({}, {});
    for (const int tonic : {36, 48, 60, 72, 84}) {
        Score score{.bars = {{.steps = 14}}};
        std::vector<int> keys;
        for (const int above : {0, 0, 7, 7, 9, 9, 7, 5, 5, 4, 4, 2, 2, 0}) {
            score.bars[0].notes.push_back({.step = static_cast<int>(keys.size()), .pitch = {tonic + above}});
            keys.push_back(tonic + above);
        }
        SongRenderer renderer(score, bank);
        std::vector<std::int16_t> samples(2 * renderer.frames());
        renderer.pull(samples);
        EXPECT_EQ(keys_of(hear(samples, 44100, 2)), keys);
    }
}

TEST(NameFrequency, GivesTheNearestPitchAndTheCentsOff) {
    EXPECT_EQ(name_frequency(445, 440).value_or(NamedFrequency{}).cents, 20);
    EXPECT_EQ(name_frequency(415, 415).value_or(NamedFrequency{}).pitch, Pitch{69});
    EXPECT_EQ(name_frequency(415, 440).value_or(NamedFrequency{}).pitch, Pitch{68});
    EXPECT_FALSE(name_frequency(0, 440));
    EXPECT_FALSE(name_frequency(20000, 440));
}

TEST(Beat, IsFoundThroughSlipsAndDriftButNotInNotesAtRandom) {
    cv::RNG hand(5);
    for (const double tempo : {72., 100., 138.}) {
        std::vector<HeardNote> notes;
        double beat = 0.97 * 60 / tempo;
        double start = 0.3;
        for (const double beats : {1., 1., 0.5, 0.5, 1., 1.5, 0.5, 2., 1., 1., 1., 1., 0.5, 0.5, 1., 2.}) {
            notes.push_back({start + hand.uniform(-0.02, 0.02), 0.9 * beats * beat, 440});
            start += beats * beat;
            beat *= 1.004;
        }
        const SteadyBeat found = find_beat(notes).value_or(SteadyBeat{});
        EXPECT_NEAR(found.tempo, tempo, 2);
        std::vector<int> steps;
        for (const SongNote& note : song_notes(transcribe(found.notes, {.tempo = found.tempo})))
            steps.push_back(note.step);
        EXPECT_EQ(steps, (std::vector{0, 4, 8, 10, 12, 16, 22, 24, 32, 36, 40, 44, 48, 50, 52, 56}));
    }
    int steady = 0;
    for (int take = 0; take < 20; ++take) {
        std::vector<HeardNote> notes{{0, 0.2, 440}};
        while (notes.size() < 20) notes.push_back({notes.back().start + hand.uniform(0.25, 1.6), 0.2, 440});
        steady += find_beat(notes) ? 1 : 0;
    }
    EXPECT_LE(steady, 2);
}

TEST(Transcribe, StartsAtTheFirstNoteAndKeepsRests) {
    const Score score =
        transcribe({{1.3, 0.4, 261}, {1.82, 0.22, 294}, {3.27, 1, 330}}, {.tempo = 120, .steps_per_beat = 2});
    ASSERT_EQ(score.bars.size(), 2U);
    EXPECT_THAT(score.bars[0].notes,
                ElementsAre(Note{.step = 0, .pitch = {60}, .length = 2}, Note{.step = 2, .pitch = {62}}));
    EXPECT_THAT(score.bars[1].notes, ElementsAre(Note{.step = 0, .pitch = {64}, .length = 4}));
}

TEST(Transcribe, FollowsASingerWhoIsAQuarterToneOffOrSinksByASemitone) {
    std::vector<int> tune;
    for (int verse = 0; verse < 3; ++verse)
        tune.insert(tune.end(), {60, 60, 67, 67, 69, 69, 67, 65, 65, 64, 64, 62, 62, 60});
    for (const auto& [first, last] : {std::pair(-0.5, -0.5), {-0.56, -0.56}, {0.5, 0.5}, {0.0, -1.0}}) {
        std::vector<HeardNote> sung;
        for (int at = 0; at < std::ssize(tune); ++at) {
            const double off = std::lerp(first, last, at / 41.0) + (at % 3 - 1) * 0.15;
            sung.push_back({at * 0.5, 0.45, 440 * std::exp2((tune[at] + off - 69) / 12)});
        }
        std::vector<int> written;
        for (const Bar& bar : transcribe(sung, {}).bars) {
            for (const Note& note : bar.notes) written.push_back(note.pitch.midi);
        }
        EXPECT_EQ(written, tune) << first;
    }
}

TEST(Transcribe, NotesTooFastForTheStepsAreKeptInOrderAndMentioned) {
    const Score score = transcribe({{0, 0.1, 261}, {0.1, 0.1, 294}}, {.steps_per_beat = 1});
    EXPECT_THAT(score.bars[0].notes, ElementsAre(Note{.step = 0, .pitch = {60}}, Note{.step = 1, .pitch = {62}}));
    EXPECT_THAT(warnings_of(score.bars[0]), ElementsAre(HasSubstr("too fast")));
}

}  // namespace
}  // namespace notebar
