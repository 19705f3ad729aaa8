#include "cli/two_photos.h"

namespace notebar::testing {
using namespace ::testing;

class Correction : public TwoPhotos {
protected:
    // As a person would: the pitch alone.
    void change_first_pitch(const std::string& file, const std::string& pitch) const {
        nlohmann::json score = nlohmann::json::parse(contents(dir / file));
        score["bars"][0]["notes"][0]["pitch"] = pitch;
        dir.write(file, score.dump());
    }

    int first_key_heard() const { return read_sound(dir / "out/a.wav").strongest_note(0.05, 0.15, 60, 71); }
    nlohmann::json first_piece() const { return report()["pieces"][0]; }

    static std::vector<std::string> pitches_in(const nlohmann::json& bar) {
        std::vector<std::string> pitches;
        for (const auto& note : bar["notes"]) pitches.push_back(note["pitch"]);
        return pitches;
    }
};

TEST_F(Correction, BatchPlaysAScoreBesideItsPhoto) {
    batch();
    output_of({"detect", "in/a.jpg", "-o", "in/mended.json"});
    change_first_pitch("in/mended.json", "E4");
    EXPECT_THAT(batch().err, AllOf(HasSubstr("mended.json plays in its place"), HasSubstr("2 photos: 2 ok")));
    EXPECT_EQ(first_key_heard(), 64);
    EXPECT_EQ(first_piece()["source"], "a.jpg");
    EXPECT_EQ(first_piece()["overlays"], nlohmann::json({"a.overlay.jpg"}));
}

TEST_F(Correction, OneInTheOutputFolderReachesAudioCardAndReportAndOutlastsOtherSettings) {
    batch({"--transpose", "2"});
    change_first_pitch("out/a.json", "F#4");
    const std::string corrected = contents(dir / "out/a.json");
    batch({"--transpose", "2"});
    EXPECT_EQ(first_key_heard(), 66);
    EXPECT_EQ(first_piece()["corrected"], true);
    EXPECT_THAT(contents(dir / "out/index.html"), HasSubstr(R"("name":"F#4","row":2,"step":0)"));
    EXPECT_THAT(batch({"--transpose", "2"}).err, HasSubstr("(2 up to date)"));

    batch({"--tempo", "240", "--instrument", "flute", "--repeat", "2", "--force"});
    EXPECT_EQ(first_key_heard(), 64);
    EXPECT_EQ(first_piece()["seconds"], 4);
    EXPECT_EQ(contents(dir / "out/a.json"), corrected);
}

TEST_F(Correction, OneOutlastsANamesakeAndDropsATempoThatOnlyAFlagGaveIt) {
    batch({"--tempo", "60"});
    change_first_pitch("out/a.json", "E4");
    dir.copy(twinkle_photo(3), "in/a.png");
    batch();
    EXPECT_EQ(first_piece()["corrected"], true);
    EXPECT_EQ(read_sound(dir / "out/a.jpg.wav").seconds(), 4.5);
    std::filesystem::remove(dir / "in/a.png");
    batch();
    EXPECT_EQ(first_key_heard(), 64);
}

TEST_F(Correction, OneOfAPhotoThatWasTakenAgainIsSetAside) {
    batch();
    change_first_pitch("out/a.json", "E4");
    const std::string corrected = contents(dir / "out/a.json");
    dir.copy(twinkle_photo(2), "in/a.jpg");
    EXPECT_THAT(batch().err, HasSubstr("a.json.old"));
    EXPECT_EQ(first_key_heard(), 65);
    EXPECT_EQ(contents(dir / "out/a.json.old"), corrected);
}

TEST_F(Correction, OneWithASlipFailsItsPieceAloneUntilItIsMended) {
    batch();
    change_first_pitch("out/a.json", "X4");
    const Finished finished = batch();
    EXPECT_EQ(finished.status, 1);
    EXPECT_THAT(finished.err, AllOf(HasSubstr("a.json: line 1"), HasSubstr("1 ok, 0 doubtful, 1 failed")));
    change_first_pitch("out/a.json", "E4");
    EXPECT_EQ(batch().status, 0);
    EXPECT_EQ(first_key_heard(), 64);
}

TEST_F(Correction, DetectKeepsAScoreThatDiffers) {
    for (int run = 0; run < 2; ++run) EXPECT_EQ(notebar({"detect", "in/a.jpg", "-o", "a.json"}).err, "");
    for (const std::string copy : {"a.json.old", "a.json.old2"}) {
        change_first_pitch("a.json", "E4");
        const std::string corrected = contents(dir / "a.json");
        EXPECT_THAT(notebar({"detect", "in/a.jpg", "-o", "a.json"}).err, EndsWith("kept as " + copy + "\n"));
        EXPECT_EQ(contents(dir / copy), corrected);
    }
}

TEST_F(Correction, ASavedBarKeepsItsPitchesAloudUnlessItIsRemapped) {
    output_of({"detect", "in/a.jpg", "-o", "in/a.json"});
    change_first_pitch("in/a.json", "F4");
    const Finished kept = notebar({"detect", "in", "--preset", "pentatonic", "--strict"});
    EXPECT_THAT(kept.err, HasSubstr("a.json: keeps its saved pitches, which are not those of the preset; --remap"));
    EXPECT_THAT(pitches_in(nlohmann::json::parse(kept.out)["bars"][0]),
                ElementsAre("F4", "C4", "G4", "G4", "A4", "A4", "G4"));
    EXPECT_THAT(pitches_in(score_of({"in", "--preset", "pentatonic", "--remap"})["bars"][0]),
                ElementsAre("G4", "C4", "A4", "A4", "C5", "C5", "A4"));
    EXPECT_THAT(notebar({"detect", "in", "--preset", "band"}).err, Not(HasSubstr("--remap")));
    expect_refusal({"detect", "in", "--remap"}, 2, "add --preset or --notes");
}

TEST_F(Correction, PlansAndSheetsInAFolderAreNoBars) {
    output_of({"board", "in", "-o", "in/plan.png"});
    output_of({"sheet", "in", "-o", "in/sheet.png"});
    const Finished finished = notebar({"detect", "in"});
    EXPECT_THAT(finished.err, HasSubstr("skipped plan-1.png, plan-2.png, sheet.png"));
    EXPECT_EQ(nlohmann::json::parse(finished.out)["bars"].size(), 2U);
}

TEST_F(Correction, AScoreThatIsPassedOverOrHasLostItsPhotoGetsANotice) {
    output_of({"detect", "in/a.jpg", "-o", "in/a.json"});
    EXPECT_EQ(notebar({"detect", "in/a.jpg", "-o", "in/a.json"}).err, "");
    EXPECT_THAT(notebar({"detect", "in/a.jpg"}).err, HasSubstr("to play its saved score, name a.json"));
    std::filesystem::remove(dir / "in/a.jpg");
    EXPECT_THAT(notebar({"detect", "in"}).err, HasSubstr("a.json: was saved from no photo that is here"));
}

TEST_F(Correction, StrictIgnoresBarsThatAreLeftOut) {
    dir.write("in/c.json",
              R"({"tempo": 90, "title": "", "bars": [{"steps": 8, "notes": [], "warnings": ["a doubt"]}]})");
    EXPECT_EQ(notebar({"detect", "in", "--strict", "--bars", "2,1"}).err, "");
    EXPECT_EQ(notebar({"detect", "in", "--strict", "--bars", "2-3"}).status, 1);
}

}  // namespace notebar::testing
