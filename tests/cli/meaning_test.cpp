// What is written on a board decides how it plays.
#include "cli/program.h"
#include "helpers/sketch.h"
#include "photo/load/encode.h"
#include "photo/load/load.h"

namespace notebar::testing {
namespace {

class Meaning : public Program {
protected:
    void save(const std::string& name, const Sketch& sketch, Turn turn = {}) const {
        dir.write(name, as_text(encode_jpeg(turned(sketch.photo(), turn).pixels)));
    }

    static Sketch pentatonic_board() {
        return Sketch({8, 5})
            .ruled()
            .name_rows({"C", "D", "E", "G", "A"})
            .number_steps()
            .magnet({0, 0})
            .magnet({1, 3})
            .magnet({6, 4});
    }

    // Such as "0C4 1G4 | ".
    std::string played(const std::vector<std::string>& arguments) const {
        const nlohmann::json score = score_of(arguments);
        std::string text;
        for (const auto& bar : score["bars"]) {
            for (const auto& note : bar["notes"]) text += note["step"].dump() + note["pitch"].get<std::string>() + " ";
            text += "| ";
        }
        return text;
    }
};

TEST_F(Meaning, RowsPlayAsLabelledWhicheverWayThePhotoLies) {
    for (int pose = 0; pose < 8; ++pose) {
        save("board.jpg", pentatonic_board(), {pose % 4 * 90, pose >= 4});
        EXPECT_EQ(played({"board.jpg", "--strict"}), "0C4 1G4 6A4 | ") << pose;
        EXPECT_EQ(notebar({"detect", "board.jpg"}).err.find("read the right way") != std::string::npos, pose > 0);
    }
}

TEST_F(Meaning, FaintNamesBesideBoldLinesAreRead) {
    for (const double strength : {0.2, 0.1, 0.06, 0.04}) {
        Sketch sketch = pentatonic_board();
        const cv::Mat3b names = sketch.pixels().colRange(0, sketch.pixel({-0.1F, 0}).x);
        cv::addWeighted(names, strength, cv::Mat(names.size(), CV_8UC3, Sketch::paper), 1 - strength, 0, names);
        save("board.jpg", sketch);
        EXPECT_EQ(played({"board.jpg"}), "0C4 1G4 6A4 | ") << strength;
    }
}

TEST_F(Meaning, FlagsOverrideWhichWayIsUpAndWithNoWritingThePhotoIsTakenAsItIs) {
    save("sideways.jpg", pentatonic_board(), {90});
    EXPECT_EQ(played({"sideways.jpg", "--grid", "8x5", "--strict"}), "0C4 1G4 6A4 | ");
    EXPECT_EQ(score_of({"sideways.jpg", "--rotate", "0"})["bars"][0]["steps"], 5);
    save("bare.jpg", Sketch({8, 5}).ruled().magnet({0, 1}));
    EXPECT_EQ(played({"bare.jpg", "--strict"}), "0D4 | ");
    EXPECT_EQ(played({"bare.jpg", "--mirror"}), "7D4 | ");
    EXPECT_EQ(played({"bare.jpg", "--mirror", "--rotate", "180"}), "0F4 | ");
}

TEST_F(Meaning, NotesAndAPresetsPitchesBeatTheLabelsWithANoticeOnly) {
    save("board.jpg", pentatonic_board());
    EXPECT_EQ(played({"board.jpg", "--notes", "re mi fa# la si", "--strict"}), "0D4 1A4 6B4 | ");
    EXPECT_EQ(played({"board.jpg", "--preset", "chromatic", "--strict"}), "0C4 1D#4 6E4 | ");
    EXPECT_THAT(notebar({"detect", "board.jpg", "--preset", "chromatic"}).err,
                ::testing::HasSubstr("labelled C4 D4 E4 G4 A4"));
    EXPECT_EQ(played({"board.jpg", "--preset", "default"}), "0C4 1G4 6A4 | ");
    expect_refusal({"detect", "board.jpg", "--notes", "C D"}, 1, "--notes names only 2");
    expect_refusal({"detect", "board.jpg", "--notes", "C Q"}, 2, "\"Q\"");
}

TEST_F(Meaning, NumbersAndOtherWordsLeaveTheDefault) {
    for (const std::vector<std::string>& names :
         {std::vector<std::string>{"1", "2", "3", "4"}, {"low", "mid", "high", "top"}}) {
        save("board.jpg", Sketch({6, 4}).ruled().name_rows(names).magnet({2, 3}));
        EXPECT_EQ(played({"board.jpg", "--strict"}), "2F4 | ");
    }
}

TEST_F(Meaning, OtherWordsGetANoticeThatSaysWhatTheRowsPlayAndCountedRowsDoNot) {
    save("words.jpg", Sketch({6, 3}).ruled().name_rows({"Mia", "Tom", "Zoe"}).magnet({2, 1}));
    EXPECT_THAT(notebar({"detect", "words.jpg", "--strict"}).err,
                ::testing::ContainsRegex("play as C4 D4 E4;.*--notes"));
    EXPECT_EQ(notebar({"detect", "words.jpg", "--notes", "C E G"}).err, "");
    save("counted.jpg", Sketch({6, 4}).ruled().name_rows({"1", "2", "3", "4"}).magnet({2, 3}));
    EXPECT_EQ(notebar({"detect", "counted.jpg"}).err, "");
}

TEST_F(Meaning, RowsNamedAsDrumsPlayThemAlsoFromASavedScore) {
    save("board.jpg", Sketch({6, 3}).ruled().name_rows({"Kick", "Clap", "Hat"}).magnet({0, 0}).magnet({2, 2}));
    dir.write("saved.json", output_of({"detect", "board.jpg", "--strict"}));
    for (const char* input : {"board.jpg", "saved.json"}) {
        // General MIDI's keys 36 and 42.
        EXPECT_EQ(played({input}), "0C2 2F#2 | ");
        EXPECT_EQ(score_of({input})["bars"][0]["notes"][1]["instrument"], "drums");
        EXPECT_THAT(output_of({"detect", input, "--format", "text"}), ::testing::HasSubstr("hand-clap  .  ."));
    }
    const nlohmann::json remapped = score_of({"saved.json", "--remap", "--notes", "C E G"});
    EXPECT_FALSE(remapped["bars"][0]["notes"][0].contains("instrument"));
}

TEST_F(Meaning, DrumsInNotesOrAPresetAreTheInstrumentUnlessOneIsStated) {
    save("bare.jpg", Sketch({6, 3}).ruled().magnet({0, 1}));
    dir.write("kit.json", R"({"pitches": ["BD", "SD", "HH"]})");
    EXPECT_EQ(score_of({"bare.jpg", "--notes", "BD SD HH"})["instrument"], "drums");
    EXPECT_EQ(score_of({"bare.jpg", "--preset", (dir / "kit.json").string()})["instrument"], "drums");
    EXPECT_EQ(score_of({"bare.jpg", "--notes", "BD SD HH", "--instrument", "tuba"})["instrument"], "tuba");
}

TEST_F(Meaning, TilesAtTheHeadsOfTheRowsAreNamesButAPlainChordThereIsPlayed) {
    Sketch tiled = Sketch({7, 4}).ruled().magnet({1, 0}).magnet({6, 3});
    const std::array names{"C", "A", "G", "E"};
    for (int y = 0; y < 4; ++y)
        tiled.box({point_at(0, y) + cv::Point2f(0.1F, 0.1F), cv::Size2f(0.8F, 0.8F)}, {60, 200, 240});
    save("chord.jpg", tiled);
    EXPECT_EQ(played({"chord.jpg"}), "0C4 0D4 0E4 0F4 1C4 6F4 | ");
    for (int y = 0; y < 4; ++y) tiled.text(point_at(0, y) + cv::Point2f(0.5F, 0.5F), names.at(y));
    for (const int degrees : {0, 90, 180}) {
        save("tiles.jpg", tiled, {degrees});
        EXPECT_EQ(played({"tiles.jpg", "--strict"}), "0E4 5C5 | ") << degrees;
    }
    EXPECT_EQ(played({"tiles.jpg", "--bar-steps", "3"}), "0E4 | 2C5 | ");
}

TEST_F(Meaning, TheTextViewSpellsAsAskedAndALongGridIsCutIntoBars) {
    save("board.jpg", pentatonic_board());
    EXPECT_THAT(output_of({"detect", "board.jpg", "--format", "text", "--names", "solfege"}),
                ::testing::HasSubstr("Sol4  .  o  ."));
    EXPECT_EQ(played({"board.jpg", "--bar-steps", "3", "--strict"}), "0C4 1G4 | | 0A4 | ");
}

TEST_F(Meaning, AFolderMayMixLayoutsAndNamesHoldForTheBarsAfterThem) {
    save("a.jpg", Sketch({10, 4})
                      .rule({0, 0, 4, 4})
                      .rule({6, 0, 4, 4})
                      .name_rows({"C", "E", "G", "A"})
                      .magnet({0, 1})
                      .magnet({7, 2}));
    save("b.jpg", Sketch({3, 3}).ruled().disc({0, 3}).disc({2, 1}));
    save("c.jpg", Sketch({14, 4}, 3).level_lines().disc({3, 4}, 0.9F));
    EXPECT_EQ(played({".", "--strict"}), "0E4 | 1G4 | 0C4 2E4 | 0E4 | ");
}

}  // namespace
}  // namespace notebar::testing
