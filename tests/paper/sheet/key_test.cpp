#include "paper/sheet/key.h"

#include <gtest/gtest.h>

#include "paper/sheet/songs.h"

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
    EXPECT_EQ(spell({70}, key), (Spelling{'B', -1, 4}));
    EXPECT_EQ(spell({73}, key), (Spelling{'C', 1, 5}));
}

TEST(Key, WhiteNotesThatEndAnywhereNeedNoSignature) {
    EXPECT_EQ(key_of({60, 62, 64, 67}).sharps, 0);
    EXPECT_EQ(key_of({65, 60, 69, 62}).sharps, 0);
}

TEST(Key, ASpellingKeepsItsOctaveAcrossC) {
    EXPECT_EQ(spell({59}, {-6}), (Spelling{'C', -1, 4}));
    EXPECT_EQ(spell({60}, {7}), (Spelling{'B', 1, 3}));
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
