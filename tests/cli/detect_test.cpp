#include "cli/program.h"

namespace notebar::testing {
using namespace ::testing;

class Detect : public Program {
protected:
    void SetUp() override { dir.copy(twinkle_photo(1), "bar1.jpg"); }

    std::string pitches_of(const std::vector<std::string>& arguments) const {
        std::string pitches;
        const auto score = score_of(arguments);
        for (const auto& bar : score["bars"]) {
            for (const auto& note : bar["notes"]) pitches += note["pitch"].get<std::string>();
        }
        return pitches;
    }

    static constexpr const char* first_bar = "C4C4G4G4A4A4G4";
};

TEST_F(Detect, DrawsTheBoardAsText) {
    EXPECT_EQ(output_of({"detect", "bar1.jpg", "--format", "text"}),
              "bar 1: bar1.jpg, 8 steps x 7 rows\n"
              "    1  2  3  4  5  6  7  8\n"
              "B4  .  .  .  .  .  .  .  .\n"
              "A4  .  .  .  .  o  o  .  .\n"
              "G4  .  .  o  o  .  .  o  .\n"
              "F4  .  .  .  .  .  .  .  .\n"
              "E4  .  .  .  .  .  .  .  .\n"
              "D4  .  .  .  .  .  .  .  .\n"
              "C4  o  o  .  .  .  .  .  .\n");
}

TEST_F(Detect, EveryFormatGivesTheSameNotesWhateverItsName) {
    for (const std::string format : {"heic", "webp", "tiff", "bmp", "png8", "png48"}) {
        prepare({"convert", "bar1.jpg", "-auto-orient", "-resize", "50%", format + ":photo.JPG"}, dir.path());
        EXPECT_EQ(pitches_of({"photo.JPG"}), first_bar) << format;
    }
    prepare({"convert", "bar1.jpg", "-rotate", "-90", "-colorspace", "Gray", "grey.jpg"}, dir.path());
    EXPECT_EQ(pitches_of({"grey.jpg", "--rotate", "90"}), first_bar);
}

TEST_F(Detect, OddPathsWorkAndStayValidJson) {
    dir.copy(twinkle_photo(1), "[été 楽]/caf\xE9 \"1\".jpg");
    EXPECT_EQ(score_of({"[été 楽]"})["bars"][0]["source"], "caf\\xe9 \"1\".jpg");
    dir.copy(twinkle_photo(1), "batch/bar.jpg");  // a folder named like a command
    EXPECT_EQ(pitches_of({"batch"}), first_bar);
}

TEST_F(Detect, ACorrectedScoreBesideItsPhotoPlaysOnce) {
    std::string score = output_of({"detect", "bar1.jpg"});
    dir.write("bar1.json", score.replace(score.find("C4"), 2, "e♭4"));
    EXPECT_EQ(pitches_of({"."}), "D#4C4G4G4A4A4G4");
}

TEST_F(Detect, AScoreCanBeRedirectedIntoTheFolderThatIsRead) {
    EXPECT_EQ(shell(R"("$0" detect . > song.json)").status, 0);
    EXPECT_EQ(pitches_of({"."}), first_bar);
}

TEST_F(Detect, AFlagBeatsThePresetWhichBeatsTheScore) {
    dir.write("slow.json", R"({"tempo": 70, "instrument": "flute", "bars": [{"steps": 1, "notes": []}]})");
    dir.write("mine.json", R"({"tempo": 80})");
    EXPECT_EQ(score_of({"bar1.jpg", "slow.json"})["tempo"], 70);
    EXPECT_EQ(score_of({"slow.json", "--preset", "pentatonic"})["tempo"], 70);
    EXPECT_EQ(score_of({"slow.json", "--preset", "mine.json"})["tempo"], 80);
    const auto score = score_of({"slow.json", "--preset", "mine.json", "--tempo", "90"});
    EXPECT_EQ(score["tempo"], 90);
    EXPECT_EQ(score["instrument"], "flute");
}

TEST_F(Detect, ABarOfAnotherSizeIsAWarningAndUnderStrictAFailure) {
    dir.write("wide.json", R"({"bars": [{"steps": 9, "rows": 7, "notes": []}]})");
    const Finished lenient = notebar({"detect", "wide.json", "bar1.jpg", "-q"});
    EXPECT_EQ(lenient.status, 0);
    EXPECT_THAT(lenient.err, HasSubstr("warning: bar1.jpg: the grid is 8x7"));
    EXPECT_EQ(nlohmann::json::parse(lenient.out)["bars"][1]["warnings"].size(), 1);
    EXPECT_EQ(notebar({"detect", "wide.json", "bar1.jpg", "--strict", "-o", "out.json"}).status, 1);
    EXPECT_FALSE(std::filesystem::exists(dir / "out.json"));
}

TEST_F(Detect, AnOverlayIsAFileForOnePhotoAndAFolderForSeveral) {
    output_of({"detect", "bar1.jpg", "--overlay", "one.png"});
    EXPECT_THAT(contents(dir / "one.png"), StartsWith("\x89PNG"));
    output_of({"detect", "bar1.jpg", twinkle_photo(2), "--overlay", "many"});
    EXPECT_THAT(names_in(dir / "many"), ElementsAre("bar1.overlay.jpg", "twinkle-2.overlay.jpg"));
    expect_refusal({"detect", "bar1.jpg", twinkle_photo(2), "--overlay", "two.png"}, 2, "give a folder");
}

TEST_F(Detect, AnOverlayOfAnyNameIsNoBarAndMayBeDrawnAgain) {
    for (const char* name : {"check.jpg", "check.png", "check.jpg", "check.png"}) {
        EXPECT_EQ(pitches_of({".", "--overlay", name}), first_bar);
    }
    EXPECT_EQ(shell("identify -format '%c|' check.jpg check.png").out, "notebar overlay|notebar overlay|");
}

TEST_F(Detect, NoOutputReplacesAnotherPhoto) {
    dir.copy(twinkle_photo(2), "bar2.jpg");
    expect_refusal({"detect", "--overlay", "bar1.jpg", "bar2.jpg"}, 2, "is no overlay");
    expect_refusal({"detect", "bar2.jpg", "-o", "bar1.jpg"}, 2, "use .json");
    EXPECT_TRUE(contents(dir / "bar1.jpg") == contents(twinkle_photo(1)));
}

TEST_F(Detect, APhotoThatIsNewerThanAScoreWithNoPictureIsAWarning) {
    nlohmann::json older = score_of({"bar1.jpg"});
    older["bars"][0].erase("picture");
    dir.write("bar1.json", older.dump());
    output_of({"detect", ".", "--strict"});
    shell("touch -d '5 minutes ago' bar1.json");
    EXPECT_THAT(notebar({"detect", "."}).err, HasSubstr("bar1.jpg is newer than this score"));
}

TEST_F(Detect, APhotoBesideADrumScoreKeepsItsMelody) {
    output_of({"detect", "bar1.jpg", "--preset", "drums", "-o", "drums.json"});
    const nlohmann::json score = score_of({"drums.json", "bar1.jpg"});
    EXPECT_EQ(score["instrument"], "drums");
    EXPECT_EQ(score["bars"][1]["notes"][0]["instrument"], "piano");
}

TEST_F(Detect, NoOutputReplacesAnInput) {
    dir.write("mine.json", "{}");
    expect_refusal({"detect", "bar1.jpg", "--overlay", "./bar1.jpg"}, 2, "this is an input");
    expect_refusal({"detect", "bar1.jpg", "--preset", "mine.json", "-o", "mine.json"}, 2, "this is an input");
    EXPECT_TRUE(contents(dir / "bar1.jpg") == contents(twinkle_photo(1)));
}

TEST_F(Detect, APrintedPresetReadsTheSameAsItsName) {
    dir.write("printed.json", output_of({"presets", "rhythm"}));
    EXPECT_EQ(pitches_of({"bar1.jpg", "--preset", "printed.json"}), "C4C4G4G#4A4A#4G4");  // two magnets are blue
}

TEST_F(Program, TheInstalledProgramRunsWithItsManualAndCompletions) {
    prepare({"cmake", "--install", NOTEBAR_BUILD, "--prefix", dir / "local"});
    EXPECT_THAT(run({dir / "local/bin/notebar", "presets", "classic"}, "/").out, HasSubstr("32000"));
    EXPECT_EQ(run({dir / "local/bin/notebar", "board", "-o", dir / "board.svg"}, "/").status, 0);  // needs its module
    EXPECT_THAT(contents(dir / "local/share/man/man1/notebar.1"), HasSubstr(".TH NOTEBAR 1"));
    EXPECT_THAT(contents(dir / "local/share/bash-completion/completions/notebar"), HasSubstr("--by-folder"));
    EXPECT_THAT(contents(dir / "local/share/zsh/site-functions/_notebar"), StartsWith("#compdef notebar"));
}

TEST_F(Program, BashCompletesCommandsFlagsAndValues) {
    const Finished finished = shell(R"(source <("$0" completion bash)
        try() { COMP_WORDS=(notebar "$@"); COMP_CWORD=$#; _notebar; echo "${COMPREPLY[*]}"; }
        touch photo.jpg; try ren; try batch --by; try detect --layout st; try render --preset pen; try render ph)");
    EXPECT_EQ(finished.out, "render\n--by-folder\nstaff\npentatonic\nphoto.jpg\n");
}

}  // namespace notebar::testing
