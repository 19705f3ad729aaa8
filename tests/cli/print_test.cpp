#include <opencv2/imgproc.hpp>

#include "cli/program.h"
#include "photo/load/encode.h"
#include "photo/load/load.h"

namespace notebar::testing {
namespace {

using ::testing::HasSubstr;

class Printing : public Program {
protected:
    // Step, pitch and length of every note, bar by bar.
    static std::string notes_in(const nlohmann::json& score) {
        std::string text;
        for (const auto& bar : score["bars"]) {
            for (const auto& note : bar["notes"])
                text += note["step"].dump() + note["pitch"].get<std::string>() + ":" + note["length"].dump() + " ";
            text += "| ";
        }
        return text;
    }

    // As a phone would see the page on a table: from an angle, out of focus and as a JPEG.
    void photograph(const std::string& page, const std::string& photo) const {
        const cv::Mat3b flat = load_photo(dir / page).pixels;
        const auto [width, height] = cv::Size2f(flat.size());
        const std::vector<cv::Point2f> from{{0, 0}, {width, 0}, {width, height}, {0, height}};
        const std::vector<cv::Point2f> to{{260, 90}, {1130, 210}, {1190, 880}, {70, 770}};
        cv::Mat3b seen;
        cv::warpPerspective(flat, seen, cv::getPerspectiveTransform(from, to), {1280, 960}, cv::INTER_LINEAR,
                            cv::BORDER_CONSTANT, {70, 100, 130});
        cv::GaussianBlur(seen * 0.85, seen, {}, 1.8);
        dir.write(photo, as_text(encode_jpeg(seen, 70)));
    }

    // The plan of a one-bar song must read back as that bar, flat and photographed.
    void expect_read_back(const std::string& notes, const std::vector<std::string>& flags) const {
        dir.write("bar.json", R"({"bars": [{"steps": 6, "notes": [)" + notes + "]}]}");
        const auto with_flags = [&](std::vector<std::string> arguments) {
            arguments.insert(arguments.end(), flags.begin(), flags.end());
            return arguments;
        };
        output_of(with_flags({"board", "bar.json", "-o", "plan.png", "--strict"}));
        photograph("plan.png", "photo.jpg");
        for (const char* picture : {"plan.png", "photo.jpg"}) {
            EXPECT_EQ(notes_in(score_of(with_flags({picture}))), notes_in(score_of({"bar.json"})))
                << picture << " " << flags.back();
            EXPECT_EQ(notes_in(score_of({picture})), notes_in(score_of({"bar.json"}))) << picture << " with no flag";
        }
    }

    const std::filesystem::path score = dir.write("song.json", R"({"bars": [
        {"steps": 8, "notes": [{"step": 0, "pitch": "C4"}, {"step": 0, "pitch": "E4"}, {"step": 3, "pitch": "B4"}, {"step": 7, "pitch": "F4"}]},
        {"steps": 8, "notes": [{"step": 1, "pitch": "D4"}, {"step": 2, "pitch": "A4"}, {"step": 7, "pitch": "B4"}]}]})");
};

TEST_F(Printing, AMidiFilesPlanReadsBackAsTheSongAlsoTiltedAndBlurred) {
    output_of({"render", score, "-o", "song.mid"});
    output_of({"board", "song.mid", "-o", "plan.png", "--strict"});
    photograph("plan-1.png", "photo-1.jpg");
    photograph("plan-2.png", "photo-2.jpg");
    const std::string song = "0C4:1 0E4:1 3B4:1 7F4:1 | 1D4:1 2A4:1 7B4:1 | ";
    EXPECT_EQ(notes_in(score_of({"plan-1.png", "plan-2.png", "--strict"})), song);
    EXPECT_EQ(notes_in(score_of({"photo-1.jpg", "photo-2.jpg", "--strict"})), song);
}

TEST_F(Printing, RepeatedBoardsArePrintedOnceAndSmallOnesReadBack) {
    std::vector<std::string> call{"board", "--per-page", "4", "-o", "plan.png"};
    for (int bar = 1; bar <= 6; ++bar) call.push_back(twinkle_photo(bar));
    EXPECT_THAT(notebar(call).err, HasSubstr("--bars 1,2,3,3,1,2"));
    photograph("plan.png", "photo.jpg");
    const std::string song = notes_in(score_of({call.begin() + 5, call.end()}));
    for (const char* picture : {"plan.png", "photo.jpg"})
        EXPECT_EQ(notes_in(score_of({picture, "--bars", "1,2,3,3,1,2", "--strict"})), song) << picture;
}

TEST_F(Printing, ALongSongFillsWideBoardsThatEarnNoWarning) {
    nlohmann::json song{{"metre", "3/4"}, {"steps_per_beat", 2}};
    const std::array pitches{"C4", "E4", "F5", "B4", "G4", "D5", "A4"};
    for (int bar = 0; bar < 23; ++bar) {
        const nlohmann::json held{{"step", 0}, {"pitch", pitches.at(bar % 7)}, {"length", bar % 3 == 0 ? 6 : 3}};
        song["bars"].push_back({{"steps", 6}, {"notes", nlohmann::json::array({held})}});
        if (bar % 3 != 0) song["bars"][bar]["notes"].push_back({{"step", 3}, {"pitch", pitches.at(bar % 5)}});
    }
    dir.write("long.json", song.dump());
    std::filesystem::create_directory(dir / "plan");
    output_of({"board", "long.json", "--fit", "-o", "plan/p.png"});
    EXPECT_EQ(names_in(dir / "plan").size(), 6);
    EXPECT_EQ(notes_in(score_of({"plan/p-1.png", "--strict"})), "0C4:6 6E4:3 9E4:1 12F5:3 15F5:1 18B4:6 | ");
    output_of({"detect", "plan", "--strict"});
}

TEST_F(Printing, SheetsChangeClefFindAPaddedPickupAndNameEachDrum) {
    dir.write("band.json", R"({"metre": "4/4", "instrument": "cello", "bars": [
        {"steps": 4, "notes": [{"step": 3, "pitch": "C3", "part": "Cello"}]},
        {"steps": 4, "notes": [{"step": 0, "pitch": "C2", "part": "Cello"}, {"step": 1, "pitch": "C0", "part": "Cello"},
                               {"step": 0, "pitch": "snare", "instrument": "drums"}]},
        {"steps": 4, "notes": [{"step": 0, "pitch": "E5", "part": "Cello"}]},
        {"steps": 4, "notes": [{"step": 0, "pitch": "C2", "part": "Cello"}]}]})");
    output_of({"sheet", "band.json", "--key", "C#", "-o", "band.musicxml"});
    EXPECT_THAT(contents(dir / "band.musicxml"),
                ::testing::AllOf(
                    HasSubstr(R"(<measure number="0" implicit="yes">)"), HasSubstr("<instrument-name>snare<"),
                    ::testing::ContainsRegex("<sign>F<.*<sign>G<.*<sign>F<"), ::testing::Not(HasSubstr("<octave>-1"))));
    output_of({"sheet", "band.json", "-o", "band.ly"});
    EXPECT_THAT(
        contents(dir / "band.ly"),
        ::testing::AllOf(HasSubstr("\\partial 4 c4"), ::testing::ContainsRegex("clef bass.*clef treble.*clef bass"),
                         HasSubstr("RemoveAllEmptyStaves")));
    EXPECT_EQ(notebar({"sheet", "band.json", "--large", "-o", "band.pdf"}).status, 0);
}

TEST_F(Printing, PlansOnCrossingsAndOnAStaffReadBack) {
    const std::string notes = R"({"step": 0, "pitch": "C4"}, {"step": 1, "pitch": "E4"}, {"step": 1, "pitch": "B4"},
        {"step": 2, "pitch": "F4"}, {"step": 3, "pitch": "D4"}, {"step": 4, "pitch": "A4"}, {"step": 5, "pitch": "G4"})";
    expect_read_back(notes, {"--layout", "lines"});
    expect_read_back(notes, {"--preset", "treble"});
}

TEST_F(Printing, APlansColoursAndShapesReadBackAsSharpsAndLengths) {
    expect_read_back(R"({"step": 0, "pitch": "C#4", "length": 0.5}, {"step": 1, "pitch": "E4", "length": 2},
        {"step": 2, "pitch": "F#4", "length": 4}, {"step": 5, "pitch": "B4"})",
                     {"--preset", "rhythm"});
}

TEST_F(Printing, LongNotesReadBackFromStrips) {
    expect_read_back(
        R"({"step": 0, "pitch": "C4", "length": 3}, {"step": 3, "pitch": "C4", "length": 2}, {"step": 5, "pitch": "G4"})",
        {"--names", "solfege"});
}

TEST_F(Printing, APrintedBoardKnowsItsPresetAtAnyTurnAndMirrored) {
    dir.write(
        "beat.json",
        R"({"instrument": "drums", "bars": [{"steps": 8, "notes": [{"step": 0, "pitch": "kick"}, {"step": 2, "pitch": "snare"}]}]})");
    output_of({"board", "beat.json", "--preset", "drums", "-o", "plan.png"});
    photograph("plan.png", "photo.jpg");
    for (int pose = 0; pose < 8; ++pose) {
        dir.write(
            "turned.jpg",
            as_text(encode_jpeg(load_photo(dir / "photo.jpg", {.rotate = pose % 4 * 90, .mirror = pose >= 4}).pixels)));
        const nlohmann::json read = score_of({"turned.jpg", "--strict"});
        EXPECT_EQ(notes_in(read), "0C2:1 2D2:1 | ") << pose;
        EXPECT_EQ(read["instrument"], "drums");
        EXPECT_EQ(read["bars"][0]["pitches_from"], "code");
    }
}

TEST_F(Printing, WithoutItsCodeABoardStillPlaysAsItsLabelsOrItsClefSay) {
    dir.write("low.json",
              R"({"bars": [{"steps": 2, "notes": [{"step": 0, "pitch": "G2"}, {"step": 1, "pitch": "A3"}]}]})");
    dir.write("five.json",
              R"({"bars": [{"steps": 8, "notes": [{"step": 0, "pitch": "G4"}, {"step": 1, "pitch": "D5"}]}]})");
    for (const auto& [song, preset, source] :
         {std::tuple{"low.json", "bass", "clef"}, {"five.json", "pentatonic", "labels"}}) {
        output_of({"board", song, "--preset", preset, "-o", "plan.png"});
        cv::Mat3b page = load_photo(dir / "plan.png").pixels;
        page(cv::Rect(page.cols - 330, 0, 330, 330)) = cv::Vec3b(255, 255, 255);
        dir.write("cut.png", as_text(encode_png(page)));
        photograph("cut.png", "photo.jpg");
        const nlohmann::json read = score_of({"photo.jpg", "--strict"});
        EXPECT_EQ(notes_in(read), notes_in(score_of({song})));
        EXPECT_EQ(read["bars"][0]["pitches_from"], source);
    }
}

TEST_F(Printing, AFittedPlanOfAMelodyReadsBackAsThatTuneInItsTime) {
    dir.write("duet.json", R"({"tempo": 90, "steps_per_beat": 2, "bars": [{"steps": 8, "notes": [
        {"step": 0, "pitch": "A4", "part": "Tune"}, {"step": 1, "pitch": "F#4", "part": "Tune"}, {"step": 4, "pitch": "E5", "part": "Tune"},
        {"step": 7, "pitch": "C#5", "part": "Tune"}, {"step": 0, "pitch": "D2", "length": 8, "part": "Bass"}]}]})");
    output_of({"render", "duet.json", "-o", "duet.mid"});
    EXPECT_THAT(notebar({"board", "duet.mid", "-o", "plan.png"}).err, HasSubstr("--melody or --track"));
    const Finished fitted = notebar({"board", "duet.mid", "--melody", "--fit", "--strict", "-o", "plan.png"});
    EXPECT_THAT(fitted.err, HasSubstr("8x7; from the bottom, its rows are F#4 G4 A4 B4 C#5 D5 E5"));
    photograph("plan.png", "photo.jpg");
    const nlohmann::json read = score_of({"photo.jpg", "--strict"});
    EXPECT_EQ(notes_in(read), "0A4:1 1F#4:1 4E5:1 7C#5:1 | ");
    EXPECT_EQ(read["tempo"].get<int>() * read["steps_per_beat"].get<int>(), 180);

    EXPECT_THAT(
        notebar({"board", "duet.mid", "--track", "tune", "--fit", "--notes", "C D E F G A B C D", "-o", "plan.png"})
            .err,
        HasSubstr("8x8, with --transpose -4"));
    expect_refusal({"board", "duet.json", "--track", "1", "-o", "x.png"}, 2, "no input is one");
}

TEST_F(Printing, ACodeWhoseModulesLookLikeACornerMarkIsStillRead) {
    for (const auto& [tempo, instrument] : {std::pair("61", "piano"), {"72", "flute"}, {"94", "piano"}}) {
        output_of({"board", "--notes", "C D E G A", "--tempo", tempo, "--instrument", instrument, "-o", "board.png"});
        EXPECT_EQ(score_of({"board.png", "--strict"})["tempo"].dump(), tempo);
    }
}

TEST_F(Printing, LargeSheetMusicHasItsNotesNames) {
    output_of({"sheet", score, "--large", "--names", "solfege", "--strict", "-o", "large.pdf"});
    EXPECT_THAT(run({"pdftotext", dir / "large.pdf", "-"}).out, ::testing::AllOf(HasSubstr("Fa"), HasSubstr("Si")));
}

TEST_F(Printing, LargeNotesHaveDownStemsOnTheLeftAndUpStemsOnTheRight) {
    const auto stem_from_head = [&](const std::string& pitch) {
        dir.write("one.json", R"({"bars": [{"steps": 4, "notes": [{"step": 0, "pitch": ")" + pitch + R"("}]}]})");
        output_of({"sheet", "one.json", "--large", "-o", "one.svg"});
        const std::string page = contents(dir / "one.svg");
        const auto x_of = [&](const char* shape) {
            constexpr std::string_view move = "translate(";
            return std::stod(page.substr(page.rfind(move, page.find(shape)) + move.size()));
        };
        // Of all the page's rectangles, only a stem is centred on its place.
        return x_of(R"(<rect x="-)") - x_of("<ellipse");
    };
    EXPECT_NEAR(stem_from_head("E5"), -0.7, 0.1);
    EXPECT_NEAR(stem_from_head("E4"), 0.7, 0.1);
}

TEST_F(Printing, APictureThatIsInTheWayIsKeptAndPagesOfALongerPlanAreNamed) {
    dir.copy(twinkle_photo(1), "plan-1.png");
    EXPECT_THAT(notebar({"board", score, "--grid", "4x7", "-o", "plan.png"}).err, HasSubstr("kept as plan-1.png.old"));
    EXPECT_EQ(contents(dir / "plan-1.png.old"), contents(twinkle_photo(1)));
    const std::string again = notebar({"board", score, "-o", "plan.png"}).err;
    EXPECT_THAT(again, HasSubstr("plan-3.png, plan-4.png are from an earlier run"));
    EXPECT_THAT(again, ::testing::Not(HasSubstr("kept as")));
}

TEST_F(Printing, ABlankBoardIsABarOfRests) {
    output_of({"board", "-o", "board.png", "--grid", "16x10", "--paper", "letter"});
    EXPECT_EQ(load_photo(dir / "board.png").full_size, cv::Size(1650, 1275));
    const nlohmann::json bar = score_of({"board.png", "--strict"})["bars"][0];
    EXPECT_EQ(bar["steps"], 16);
    EXPECT_EQ(bar["rows"], 10);
    EXPECT_TRUE(bar["notes"].empty());
}

TEST_F(Printing, APdfHasAPageABarOnThePaperAskedForAndNamesItsRows) {
    output_of({"board", score, "-o", "plan.pdf", "--paper", "A3", "--title", "<b>Ünï & \"co\""});
    EXPECT_THAT(run({"pdfinfo", dir / "plan.pdf"}).out, ::testing::ContainsRegex("Pages: +2\n.*\\(A3\\)"));
    const std::string text = run({"pdftotext", dir / "plan.pdf", "-"}).out;
    EXPECT_THAT(text, HasSubstr("<b>Ünï & \"co\""));
    EXPECT_THAT(text, HasSubstr("F4"));
    EXPECT_THAT(text, HasSubstr("Name:"));
}

TEST_F(Printing, ASheetIsTitledWithItsFilesNameAsText) {
    const std::string name = R"x(a "b" #(exit 1) \c <d)x";
    output_of({"sheet", dir.copy(score, name + ".json"), "-o", "-$(x) y.pdf"});
    const std::string text = run({"pdftotext", dir / "-$(x) y.pdf", "-"}).out;
    EXPECT_THAT(text, HasSubstr(name));
    EXPECT_THAT(text, HasSubstr("= 120"));
}

TEST_F(Printing, WithoutLilyPondTheMessageSaysWhatToInstall) {
    const Finished finished = shell(R"(PATH=/nowhere "$0" sheet song.json -o song.pdf)");
    EXPECT_EQ(finished.status, 1);
    EXPECT_THAT(finished.err, HasSubstr("apt install lilypond"));
    EXPECT_EQ(shell(R"(PATH=/nowhere "$0" sheet song.json -o song.musicxml)").status, 0);
}

TEST_F(Printing, WrongCallsAndDamagedMidiFilesLeaveNothing) {
    output_of({"render", score, "-o", "song.mid"});
    dir.write("cut.mid", contents(dir / "song.mid").substr(0, 70));
    dir.copy(score, "plan-2.png");
    expect_refusal({"sheet", "cut.mid", "-o", "song.ly"}, 1, "cut.mid: the MIDI file is damaged");
    expect_refusal({"sheet", score, "-o", "song.doc"}, 2, "use .musicxml");
    expect_refusal({"board", "-o", "board.jpg"}, 2, "use .pdf");
    expect_refusal({"board", "plan-2.png", "-o", "plan.png"}, 2, "plan-2.png: this is an input");
    expect_refusal({"render", "song.mid", "-o", "song.mid"}, 2, "this is an input");
}

}  // namespace
}  // namespace notebar::testing
