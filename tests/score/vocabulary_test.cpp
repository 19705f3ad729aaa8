#include "score/vocabulary.h"

#include <gmock/gmock.h>

#include "score/names.h"
#include "score/note_names.h"
#include "score/plain_letters.h"

namespace notebar::testing {
namespace {

using ::testing::ElementsAre;

std::vector<int> keys_of(std::string_view names) {
    std::vector<int> keys;
    for (const Pitch pitch : parse_notes_flag(names).pitches) keys.push_back(pitch.midi);
    return keys;
}

TEST(Vocabulary, CaseAccentsAndHyphensMakeNoDifference) {
    EXPECT_EQ(plain_letters("RÉ"), U"re");
    EXPECT_EQ(plain_letters("Hi-Hat"), U"hihat");
    EXPECT_EQ(plain_letters("B♭’"), U"bb'");
    EXPECT_EQ(plain_letters("СОЛЬ"), U"соль");
}

TEST(Vocabulary, KnowsOtherCountriesNames) {
    for (const char* names : {"Doh Ray Me Soh Lah", "Dó Ré Mi Sol Lá", "До Ре Ми Соль Ля", "d r m s l", "1 2 3 5 6"})
        EXPECT_THAT(keys_of(names), ElementsAre(60, 62, 64, 67, 69)) << names;
    EXPECT_THAT(keys_of("F G A BB C"), ElementsAre(53, 55, 57, 58, 60));
    EXPECT_THAT(keys_of("C-1 D"), ElementsAre(0, 2));
}

TEST(Vocabulary, TheColumnSaysWhatAnAmbiguousWordMeans) {
    EXPECT_THAT(keys_of("d e f"), ElementsAre(62, 64, 65));
    EXPECT_THAT(keys_of("d m f"), ElementsAre(60, 64, 65));
    EXPECT_THAT(keys_of("Es F G As B"), ElementsAre(63, 65, 67, 68, 70));
    EXPECT_THAT(keys_of("E Fis G A B"), ElementsAre(64, 66, 67, 69, 71));
    EXPECT_THAT(keys_of("A Bes B"), ElementsAre(57, 58, 59));
}

TEST(Vocabulary, MarksGiveOctavesAndOtherCommasSeparate) {
    EXPECT_THAT(keys_of("m, s, d s d'"), ElementsAre(52, 55, 60, 67, 72));
    EXPECT_THAT(keys_of("d, r, m"), ElementsAre(60, 62, 64));
    EXPECT_THAT(keys_of("C, D E"), ElementsAre(60, 62, 64));
    EXPECT_THAT(keys_of("A C E A'"), ElementsAre(57, 60, 64, 69));
}

TEST(Vocabulary, DrumsHaveGeneralMidisKeys) {
    EXPECT_THAT(keys_of("BD SD HH Clap Claves Triangle open-hi-hat"), ElementsAre(36, 38, 42, 39, 75, 81, 46));
    EXPECT_TRUE(parse_notes_flag("kick cb").drums);
    EXPECT_FALSE(parse_notes_flag("Cb D").drums);
    EXPECT_EQ(parse_drum("h"), std::nullopt);
}

}  // namespace
}  // namespace notebar::testing
