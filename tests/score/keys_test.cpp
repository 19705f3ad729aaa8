#include "score/keys.h"

#include <gtest/gtest.h>

#include "paper/sheet/songs.h"
#include "score/names.h"
#include "support/text.h"

namespace notebar {
namespace {

Key key_of(std::vector<int> keys, int transpose = 0) {
    for (int& key : keys) key += transpose;
    return guess_key(song_notes(melody(keys)));
}

TEST(Key, TwinkleIsInTheKeyOfItsFirstNote) {
    const std::vector<int> twinkle{60, 60, 67, 67, 69, 69, 67, 65, 65, 64, 64, 62, 62, 60};
    const std::array<int, 12> sharps{0, -5, 2, -3, 4, -1, -6, 1, -4, 3, -2, 5};
    for (int up = 0; up < 12; ++up) EXPECT_EQ(key_of(twinkle, up), Key{sharps[up]}) << up;
}

TEST(Key, ALeadingNoteDoesNotChangeAMinorSignature) {
    const Key key = key_of({62, 64, 65, 67, 69, 70, 73, 74});
    EXPECT_EQ(key, (Key{-1, true}));
    EXPECT_EQ(spell({70}, key), (WrittenPitch{'B', -1, 4}));
    EXPECT_EQ(spell({73}, key), (WrittenPitch{'C', 1, 5}));
}

TEST(Key, ABoardsRowsTellWhatAShortTuneDoesNot) {
    Score score = melody({60, 60, 67, 67, 68, 68, 67});
    const auto key_on = [&](const std::vector<Pitch>& rows) {
        for (Bar& bar : score.bars) bar.row_pitches = rows;
        return opening_key(score);
    };
    EXPECT_EQ(key_on({{60}, {62}, {63}, {65}, {67}, {68}, {70}}), (Key{-3, true}));
    // The white keys from G lend no sharp to a tune that has F.
    score = melody({67, 77, 76, 74, 72});
    EXPECT_EQ(key_on({{67}, {69}, {71}, {72}, {74}, {76}, {77}}).sharps, 0);
}

TEST(Key, WellKnownTunesAreInTheirKeys) {
    const std::vector<std::pair<const char*, const char*>> tunes{
        // Greensleeves, Für Elise, Korobeiniki, God Rest Ye Merry, Bach's bourrée, Hatikvah, the Coventry Carol.
        {"Am",
         "A4 C5 D5 E5 F5 E5 D5 B4 G4 A4 B4 C5 A4 A4 G#4 A4 B4 G#4 E4 A4 C5 D5 E5 F5 E5 D5 B4 G4 A4 B4 C5 B4 A4 G#4 F#4 "
         "G#4 A4"},
        {"Am", "E5 D#5 E5 D#5 E5 B4 D5 C5 A4 C4 E4 A4 B4 E4 G#4 B4 C5 E4 E5 D#5 E5 D#5 E5 B4 D5 C5 A4"},
        {"Am", "E5 B4 C5 D5 C5 B4 A4 A4 C5 E5 D5 C5 B4 C5 D5 E5 C5 A4 A4"},
        {"Em", "E4 E4 B4 B4 A4 G4 F#4 E4 D4 E4 F#4 G4 A4 B4"},
        {"Em", "E5 F#5 G5 F#5 E5 D#5 E5 F#5 B4 C#5 D#5 E5 D5 C5 B4 A4 G4 F#4 G4 A4 B4 A4 G4 F#4 E4"},
        {"Dm", "D4 E4 F4 G4 A4 A4 Bb4 A4 Bb4 D5 A4 G4 G4 G4 F4 F4 E4 D4 E4 F4 D4"},
        {"Gm", "G4 G4 F#4 G4 Bb4 A4 G4 F#4 G4 A4 Bb4 C5 A4 G4"},
        // The Star-Spangled Banner, The Entertainer, Ode to Joy, Happy Birthday, Jingle Bells, Amazing Grace, Petzold's
        // minuet.
        {"C", "G4 E4 C4 E4 G4 C5 E5 D5 C5 E4 F#4 G4 G4 G4 E5 D5 C5 B4 A4 B4 C5 C5 G4 E4 C4"},
        {"C", "D4 D#4 E4 C5 E4 C5 E4 C5 C5 D5 D#5 E5 C5 D5 E5 B4 D5 C5"},
        {"D", "F#4 F#4 G4 A4 A4 G4 F#4 E4 D4 D4 E4 F#4 F#4 E4 E4 F#4 F#4 G4 A4 A4 G4 F#4 E4 D4 D4 E4 F#4 E4 D4 D4"},
        {"F", "C4 C4 D4 C4 F4 E4 C4 C4 D4 C4 G4 F4 C4 C4 C5 A4 F4 E4 D4 Bb4 Bb4 A4 F4 G4 F4"},
        {"C", "E4 E4 E4 E4 E4 E4 E4 G4 C4 D4 E4 F4 F4 F4 F4 F4 E4 E4 E4 E4 D4 D4 E4 D4 G4"},
        {"G", "D4 G4 B4 G4 B4 A4 G4 E4 D4 D4 G4 B4 G4 B4 A4 D5 B4 D5 B4 G4 D4 E4 G4 E4 D4 D4 G4 B4 G4 B4 A4 G4"},
        {"G", "D5 G4 A4 B4 C5 D5 G4 G4 E5 C5 D5 E5 F#5 G5 G4 G4 C5 D5 C5 B4 A4 B4 C5 B4 A4 G4 F#4 G4 A4 B4 G4 A4"},
        // Chromatic neighbours in C, and the first bar of Twinkle.
        {"C", "C4 E4 G4 F#4 G4 F#4 G4 E4 A4 G#4 A4 F4 D4 C#4 D4 G4 C4"},
        {"C", "C4 C4 G4 G4 A4 A4 G4"}};
    for (const auto& [key, names] : tunes) {
        std::vector<int> keys;
        for (const std::string_view name : split(names, ' ')) keys.push_back(parse_pitch(name).value_or(Pitch{}).midi);
        EXPECT_EQ(key_name(key_of(keys)), key) << names;
    }
}

TEST(Key, MovesWithItsSong) {
    EXPECT_EQ(key_name(transposed({2}, -2)), "C");
    EXPECT_EQ(key_name(transposed({0, true}, 10)), "Gm");
    for (int sharps = -7; sharps <= 7; ++sharps) {
        for (const bool minor : {false, true}) EXPECT_EQ(parse_key(key_name({sharps, minor})), (Key{sharps, minor}));
    }
}

TEST(Key, WhiteNotesThatEndAnywhereNeedNoSignature) {
    EXPECT_EQ(key_of({60, 62, 64, 67}).sharps, 0);
    EXPECT_EQ(key_of({65, 60, 69, 62}).sharps, 0);
}

TEST(Key, ASpellingKeepsItsOctaveAcrossC) {
    EXPECT_EQ(spell({59}, {-6}), (WrittenPitch{'C', -1, 4}));
    EXPECT_EQ(spell({60}, {7}), (WrittenPitch{'B', 1, 3}));
}

TEST(Key, NamesAreReadAsMusiciansWriteThem) {
    EXPECT_EQ(parse_key("Eb"), Key{-3});
    EXPECT_EQ(parse_key("f#m"), (Key{3, true}));
    EXPECT_EQ(parse_key("B flat minor"), (Key{-5, true}));
    EXPECT_EQ(parse_key("b major"), Key{5});
    EXPECT_EQ(parse_key("G#"), std::nullopt);
    EXPECT_EQ(parse_key("H"), std::nullopt);
}

}  // namespace
}  // namespace notebar
