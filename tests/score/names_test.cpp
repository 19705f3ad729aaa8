#include "score/names.h"

#include <gmock/gmock.h>

#include <random>

namespace notebar {

TEST(Pitches, MiddleCIs60AndA4Is440) {
    EXPECT_EQ(parse_pitch("C4"), Pitch{60});
    EXPECT_DOUBLE_EQ(hertz(*parse_pitch("A4")), 440);
    EXPECT_NEAR(hertz(Pitch{60}), 261.626, 0.001);
}

TEST(Pitches, EveryNameReadsBack) {
    for (int midi = 0; midi <= 127; ++midi) EXPECT_EQ(parse_pitch(pitch_name({midi})), Pitch{midi});
}

TEST(Pitches, AnySpellingFollowsTheFormula) {
    const std::vector<std::pair<std::string, int>> signs{{"", 0}, {"#", 1}, {"♯", 1}, {"b", -1}, {"♭", -1}, {"bb", -2}};
    std::mt19937 random(3);
    for (int round = 0; round < 2000; ++round) {
        const size_t letter = random() % 14;
        const auto& [sign, shift] = signs[random() % signs.size()];
        const int octave = static_cast<int>(random() % 11) - 1;
        const int midi = 12 * (octave + 1) + std::array{0, 2, 4, 5, 7, 9, 11}[letter % 7] + shift;
        const std::string name = "CDEFGABcdefgab"[letter] + sign + std::to_string(octave);
        ASSERT_EQ(parse_pitch(name), midi >= 0 && midi <= 127 ? std::optional(Pitch{midi}) : std::nullopt) << name;
    }
}

TEST(Pitches, WhatIsNoPitchIsRefused) {
    for (const char* text : {"", "C", "H4", "C#b4", "C44", "4C", "C-2", "C4.5"})
        EXPECT_FALSE(parse_pitch(text)) << text;
}

TEST(Instruments, HaveGeneralMidisNumbers) {
    EXPECT_EQ(parse_instrument("Acoustic Grand Piano"), Instrument{0});
    EXPECT_EQ(parse_instrument("MUSIC_BOX"), Instrument{10});
    EXPECT_EQ(parse_instrument("Acoustic Guitar (steel)"), Instrument{25});
    EXPECT_EQ(parse_instrument("violin"), Instrument{40});
    EXPECT_EQ(parse_instrument("Flute"), Instrument{73});
    EXPECT_EQ(parse_instrument("Lead 8 (bass + lead)"), Instrument{87});
    EXPECT_EQ(parse_instrument("gunshot"), Instrument{127});
    EXPECT_EQ(parse_drum("Acoustic Snare"), Pitch{38});
    EXPECT_EQ(parse_drum("cowbell"), Pitch{56});
    EXPECT_EQ(parse_drum("open triangle"), Pitch{81});
}

TEST(Instruments, ASlipSuggestsTheNearest) {
    EXPECT_THAT(unknown_instrument_message("marimbba"), ::testing::HasSubstr("did you mean \"marimba\""));
}

}  // namespace notebar
