#include <map>
#include <random>

#include <gmock/gmock.h>
#include <pugixml.hpp>

#include "paper/sheet/sheet.h"
#include "paper/sheet/songs.h"

namespace notebar {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

class Written {
public:
    explicit Written(const Score& score, const SheetSettings& settings = {}) {
        EXPECT_TRUE(xml_.load_string(to_musicxml(notate(score, settings)).c_str()));
    }

    std::vector<std::string> all(const char* xpath) const {
        std::vector<std::string> texts;
        for (const auto& found : xml_.select_nodes(xpath)) texts.emplace_back(found.node().child_value());
        return texts;
    }

    // Such as "C4:quarter.~" and "rest:half".
    std::string symbols() const {
        std::string text;
        for (const auto& found : xml_.select_nodes("//note")) {
            const pugi::xml_node note = found.node();
            const pugi::xml_node pitch = note.child("pitch");
            const int alter = pitch.child("alter").text().as_int();
            text += text.empty() ? "" : note.child("chord") ? "+" : " ";
            text += pitch ? pitch.child_value("step") + std::string(std::abs(alter), alter > 0 ? '#' : 'b') +
                                pitch.child_value("octave")
                          : "rest";
            text += std::string(":") + note.child_value("type") + (note.child("dot") ? "." : "");
            text += note.find_child_by_attribute("tie", "type", "start") ? "~" : "";
        }
        return text;
    }

    // Plays the file as the standard describes it, joining ties.
    std::vector<TimedKey> played() const {
        std::vector<TimedKey> notes;
        const double quarter = xml_.select_node("//divisions").node().text().as_double();
        const double tempo = xml_.select_node("//sound").node().attribute("tempo").as_double();
        const auto milliseconds = [&](int time) {
            return static_cast<int>(std::lround(time / quarter * 60000 / tempo));
        };
        std::map<std::pair<int, int>, std::size_t> tied;  // by voice and key
        int now = 0;
        int start = 0;
        for (const auto& found : xml_.select_nodes("//measure/*[self::note or self::backup]")) {
            const pugi::xml_node node = found.node();
            const int duration = node.child("duration").text().as_int();
            if (!node.child("chord")) start = std::exchange(now, now + (node.child("voice") ? duration : -duration));
            const pugi::xml_node pitch = node.child("pitch");
            if (!pitch) continue;
            const int key = static_cast<int>(std::string_view("C D EF G A B").find(pitch.child_value("step"))) +
                            pitch.child("alter").text().as_int() + 12 * (pitch.child("octave").text().as_int() + 1);
            std::size_t& index = tied[{node.child("voice").text().as_int(), key}];
            if (!node.find_child_by_attribute("tie", "type", "stop")) {
                index = notes.size();
                notes.push_back({milliseconds(start), key, 0});
            }
            notes[index][2] = milliseconds(start + duration);
        }
        std::ranges::sort(notes);
        return notes;
    }

private:
    pugi::xml_document xml_;
};

TEST(MusicXml, EightOneBeatStepsAreTwoMeasuresOfFourFour) {
    const Written sheet(melody({60, 60, 67, 67, 69, 69, 67, rest}));
    EXPECT_EQ(sheet.all("//measure").size(), 2U);
    EXPECT_THAT(sheet.all("//time/*"), ElementsAre("4", "4"));
    EXPECT_THAT(sheet.all("//per-minute"), ElementsAre("120"));
    EXPECT_EQ(sheet.symbols(),
              "C4:quarter C4:quarter G4:quarter G4:quarter A4:quarter A4:quarter G4:quarter rest:quarter");
}

TEST(MusicXml, OtherBoardsGetTheMetreThatFillsThem) {
    EXPECT_THAT(Written(song(6, 1, {})).all("//time/*"), ElementsAre("3", "4"));
    EXPECT_THAT(Written(song(11, 1, {})).all("//time/*"), ElementsAre("4", "4", "3", "4"));
    EXPECT_THAT(Written(song(7, 2, {})).all("//time/*"), ElementsAre("7", "8"));
    EXPECT_THAT(Written(song(12, 3, {{1, 60, 1}})).all("//time/*"), ElementsAre("12", "8"));
}

TEST(MusicXml, LengthsBecomeDotsChordsAndTiesOverTheBarLine) {
    const Written sheet(song(48, 4, {{0, 60, 6}, {6, 62, 1}, {7, 64, 1}, {12, 65, 12}, {12, 69, 12}, {32, 60, 16}}));
    EXPECT_EQ(sheet.symbols(),
              "C4:quarter. D4:16th E4:16th rest:quarter F4:quarter~+A4:quarter~ F4:half+A4:half rest:half C4:whole");
}

TEST(MusicXml, ANoteHeldUnderAMelodyHasAVoiceOfItsOwn) {
    const Written sheet(song(4, 1, {{0, 60, 4}, {0, 64, 2}, {2, 67, 2}}));
    EXPECT_EQ(sheet.symbols(), "E4:half G4:half C4:whole");
    EXPECT_THAT(sheet.all("//stem"), ElementsAre("up", "up", "down"));
}

TEST(MusicXml, AnAccidentalHoldsUntilTheBarLine) {
    const Written sheet(melody({66, 66, 65, 66, 66, 65, 65, 60}), {.key = Key{}});
    EXPECT_THAT(sheet.all("//accidental"), ElementsAre("sharp", "natural", "sharp", "sharp", "natural"));
}

TEST(MusicXml, ClefsFollowTheRange) {
    EXPECT_THAT(Written(melody({55, 60, 72, 84})).all("//clef/sign"), ElementsAre("G"));
    EXPECT_THAT(Written(melody({36, 48, 60, 64})).all("//clef/sign"), ElementsAre("F"));
    EXPECT_THAT(Written(melody({36, 48, 72, 84})).all("//clef/sign"), ElementsAre("G", "F"));
}

TEST(MusicXml, EachInstrumentIsAPartAndDrumsAreUnpitched) {
    Score score = melody({38, 60, 62, 64});
    score.bars[0].notes[0].instrument = Instrument{0, true};
    score.bars[0].notes[1].instrument = Instrument{73};
    const Written sheet(score);
    EXPECT_THAT(sheet.all("//part-name"), ElementsAre("Piano", "Flute", "Drums"));
    EXPECT_THAT(sheet.all("//unpitched/*"), ElementsAre("C", "5"));
}

TEST(MusicXml, ATitleStaysText) {
    const std::string title = R"x(<b>"Tom" & #(exit) \n]]>)x";
    EXPECT_THAT(Written(melody({60}), {.title = title}).all("//work-title"), ElementsAre(title));
}

TEST(MusicXml, ALengthThatIsNoNoteValueIsRoundedAndMentioned) {
    Score score = melody({60, rest, rest, rest});
    score.bars[0].notes[0].length = 0.9;
    EXPECT_THAT(notate(score, {}).warnings, ElementsAre(HasSubstr("1 length rounded")));
    EXPECT_EQ(Written(score).symbols(), "C4:quarter rest:quarter rest:half");
}

Score in_metre(Score score, Metre metre) {
    score.metre = metre;
    return score;
}

TEST(MusicXml, CompoundTimeIsCutAtItsEighthsAndCountedInDottedQuarters) {
    const Written sheet(in_metre(song(12, 4, {{0, 67, 1}, {7, 74, 5}}), {6, 8}));
    EXPECT_EQ(sheet.symbols(), "G4:16th rest:16th rest:eighth rest:eighth rest:16th D5:16th~ D5:quarter");
    EXPECT_THAT(sheet.all("//per-minute"), ElementsAre("80"));
}

TEST(MusicXml, TripletsStandBesidePlainValues) {
    const Written sheet(in_metre(
        song(48, 12, {{0, 60, 8}, {8, 62, 8}, {16, 64, 8}, {24, 65, 8}, {32, 67, 4}, {36, 69, 6}, {42, 71, 6}}), {}));
    EXPECT_EQ(sheet.symbols(), "C4:quarter D4:quarter E4:quarter F4:quarter G4:eighth A4:eighth B4:eighth");
    EXPECT_THAT(sheet.all("//note[time-modification]/pitch/step"), ElementsAre("C", "D", "E", "F", "G"));
    EXPECT_THAT(sheet.all("//note[notations/tuplet/@type='start']/pitch/step"), ElementsAre("C", "F"));
}

TEST(MusicXml, APickupIsAShortMeasureOfTheSongsMetre) {
    const Written sheet({.metre = Metre{3, 4}, .bars = {{.steps = 1, .notes = {{}}}, {.steps = 3}, {.steps = 2}}});
    EXPECT_THAT(sheet.all("//time/*"), ElementsAre("3", "4"));
    EXPECT_THAT(sheet.all("//measure[@number=0][@implicit='yes']//type"), ElementsAre("quarter"));
    EXPECT_THAT(sheet.all("//measure[@number=2]//type"), ElementsAre("half"));
}

TEST(MusicXml, PartsKeepTheirNamesAndTwoHandsShareAPiano) {
    const Written sheet({.bars = {{.steps = 4,
                                   .notes = {{.pitch = {62}, .part = "L.H."},
                                             {.pitch = {59}, .part = "Right hand"},
                                             {.pitch = {64}, .part = "<Alto>"},
                                             {.pitch = {72}, .part = "Soprano"}}}},
                         .parts = {"Soprano", "<Alto>"}});
    EXPECT_THAT(sheet.all("//part-name"), ElementsAre("Soprano", "<Alto>", "Piano"));
    EXPECT_THAT(sheet.all("//note[staff=2]/pitch/step"), ElementsAre("D"));
}

TEST(MusicXml, KeysAndTemposChangeWhereTheScoreSaysAndASlowingIsOneWord) {
    const Score score{.bars = {{.steps = 4, .key = Key{2}},
                               {.steps = 4, .paces = {{0, 0.5}}, .key = Key{-3, true}},
                               {.steps = 4, .paces = {{0, 0.5}, {1, 0.45}, {2, 0.4}, {3, 0.3}}}}};
    const Written sheet(score);
    EXPECT_THAT(sheet.all("//key/*"), ElementsAre("2", "major", "-3", "minor"));
    EXPECT_THAT(sheet.all("//per-minute | //words"), ElementsAre("120", "60", "rit."));
    EXPECT_EQ(sheet.all("//sound").size(), 5U);
    EXPECT_THAT(Written(score, {.key = Key{1}}).all("//fifths"), ElementsAre("1"));
}

TEST(MusicXml, LargeNotesAreNamedWithTheirSharps) {
    EXPECT_THAT(Written(melody({67, 66}), {.key = Key{1}, .named_heads = NameStyle::solfege}).all("//display-text"),
                ElementsAre("Sol", "Fa♯"));
}

TEST(MusicXml, RandomSongsWithTripletsPlayAsTheirScores) {
    std::mt19937 random(7);
    for (int round = 0; round < 100; ++round) {
        Score score = in_metre(tangled_song(random, std::array{3, 6, 12, 24}[round % 4]), {});
        score.bars[0].steps = 48;
        ASSERT_EQ(Written(score).played(), timed_keys(score)) << "round " << round;
    }
}

TEST(MusicXml, RandomSongsPlayAsTheirScores) {
    std::mt19937 random(6);
    for (int round = 0; round < 150; ++round) {
        const Score score = tangled_song(random, std::array{1, 2, 3, 4, 5, 8}[round % 6]);
        ASSERT_EQ(Written(score).played(), timed_keys(score)) << "round " << round;
    }
}

}  // namespace
}  // namespace notebar
