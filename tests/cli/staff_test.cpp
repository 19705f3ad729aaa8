// Written music, engraved by LilyPond from a score, and read back.
#include "cli/program.h"
#include "photo/load/encode.h"
#include "photo/load/load.h"

namespace notebar::testing {
namespace {

using ::testing::HasSubstr;

class WrittenMusic : public Program {
protected:
    // Start, pitch and length of every note, in beats.
    static std::vector<std::string> tune_of(const nlohmann::json& score) {
        std::vector<std::string> notes;
        const double beat = score["steps_per_beat"];
        double start = 0;
        for (const auto& bar : score["bars"]) {
            for (const auto& note : bar["notes"]) {
                notes.push_back(std::to_string((start + note["step"].get<double>()) / beat) +
                                note["pitch"].get<std::string>() + ":" +
                                std::to_string(note["length"].get<double>() / beat));
            }
            start += bar["steps"].get<double>();
        }
        std::ranges::sort(notes);
        return notes;
    }

    // As page.png, which shows the top of the page.
    void engrave(const std::string& score) const {
        dir.write("tune.json", score);
        output_of({"sheet", "tune.json", "-o", "whole.png"});
        const cv::Mat3b page = load_photo(dir / "whole.png", {.min_long_side = 0}).pixels;
        dir.write("page.png", as_text(encode_png(page.rowRange(0, page.rows / 3).clone())));
    }

    static constexpr const char* waltz = R"({"steps_per_beat": 2, "metre": "3/4", "key": "G", "bars": [
        {"steps": 2, "notes": [{"step": 0, "pitch": "D4", "length": 2}]},
        {"steps": 6, "notes": [{"step": 0, "pitch": "G4", "length": 3}, {"step": 3, "pitch": "A4"},
                               {"step": 4, "pitch": "F#5"}, {"step": 5, "pitch": "E5"}]},
        {"steps": 6, "notes": [{"step": 0, "pitch": "C#5", "length": 2}, {"step": 4, "pitch": "A3", "length": 2}]},
        {"steps": 6, "notes": [{"step": 0, "pitch": "G4", "length": 6}, {"step": 0, "pitch": "B4", "length": 6}]}]})";
};

TEST_F(WrittenMusic, LengthsRestsAccidentalsKeyAndMetreComeBack) {
    engrave(waltz);
    const nlohmann::json read = score_of({"page.png"});
    EXPECT_EQ(tune_of(read), tune_of(score_of({"tune.json"})));
    EXPECT_EQ(read["key"], "G");
    EXPECT_EQ(read["metre"], "3/4");
    EXPECT_EQ(read["bars"].size(), 4);
    EXPECT_THAT(output_of({"detect", "page.png", "--format", "text"}), HasSubstr("key G, 3/4, 2 steps a beat"));
    output_of({"sheet", "page.png", "-o", "again.ly"});
    EXPECT_THAT(contents(dir / "again.ly"), ::testing::AllOf(HasSubstr("\\key g \\major"), HasSubstr("\\time 3/4")));
}

TEST_F(WrittenMusic, TheClefTellsWhichWayIsUp) {
    engrave(waltz);
    const std::vector<std::string> tune = tune_of(score_of({"tune.json"}));
    for (int pose = 1; pose < 8; ++pose) {
        const LoadOptions turn{.rotate = pose % 4 * 90, .mirror = pose >= 4};
        dir.write("turned.png", as_text(encode_png(load_photo(dir / "page.png", turn).pixels)));
        const Finished finished = notebar({"detect", "turned.png"});
        EXPECT_THAT(finished.err, HasSubstr("its clef shows that the photo is")) << pose;
        EXPECT_EQ(tune_of(nlohmann::json::parse(finished.out)), tune) << pose;
    }
}

TEST_F(WrittenMusic, JoinedStavesSoundTogether) {
    engrave(R"({"metre": "4/4", "parts": ["right", "left"], "bars": [
        {"steps": 4, "notes": [{"step": 0, "pitch": "E4", "part": "right"}, {"step": 1, "pitch": "G4", "part": "right"},
                               {"step": 2, "pitch": "C5", "length": 2, "part": "right"},
                               {"step": 0, "pitch": "C3", "length": 4, "part": "left"}]},
        {"steps": 4, "notes": [{"step": 0, "pitch": "D5", "length": 4, "part": "right"},
                               {"step": 0, "pitch": "G2", "length": 2, "part": "left"},
                               {"step": 2, "pitch": "F3", "length": 2, "part": "left"}]}]})");
    const nlohmann::json read = score_of({"page.png"});
    EXPECT_EQ(tune_of(read), tune_of(score_of({"tune.json"})));
    EXPECT_EQ(read["bars"][0]["notes"][0]["part"], "left");
}

TEST_F(WrittenMusic, EighthsDoNotHurryTheBoardsAroundThem) {
    engrave(waltz);
    const nlohmann::json song = score_of({"page.png", fixture("twinkle/twinkle-1.jpg")});
    EXPECT_EQ(song["bars"].back()["steps"].get<int>(), 8 * song["steps_per_beat"].get<int>());
}

}  // namespace
}  // namespace notebar::testing
