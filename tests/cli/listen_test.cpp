#include "cli/program.h"

namespace notebar::testing {
namespace {

using Hearing = Program;

TEST_F(Hearing, TheRenderedTwinkleGivesItsFortyTwoNotesBack) {
    output_of({"render", fixture("twinkle"), "-o", "song.wav"});
    const auto report = nlohmann::json::parse(output_of({"listen", "song.wav", "--format", "json", "-o", "song.json"}));
    std::string letters;
    for (const auto& note : report["notes"]) letters += note["pitch"].get<std::string>();
    const std::string outer = "C4C4G4G4A4A4G4F4F4E4E4D4D4C4";
    EXPECT_EQ(letters, outer + "G4G4F4F4E4E4D4G4G4F4F4E4E4D4" + outer);

    const nlohmann::json score = score_of({"song.json", "--strict"});
    ASSERT_EQ(score["bars"].size(), 12U);
    for (const auto& bar : score["bars"]) {
        for (size_t beat = 0; beat < bar["notes"].size(); ++beat) EXPECT_EQ(bar["notes"][beat]["step"], 4 * beat);
    }
}

TEST_F(Hearing, AScoreThatIsInTheWayIsKept) {
    output_of({"detect", twinkle_photo(1), "-o", "song.json"});
    const std::string before = contents(dir / "song.json");
    output_of({"render", "song.json", "-o", "song.wav"});
    EXPECT_THAT(notebar({"listen", "song.wav", "-o", "song.json"}).err, ::testing::HasSubstr("kept as song.json.old"));
    EXPECT_EQ(contents(dir / "song.json.old"), before);
    expect_refusal({"render", "song.wav", "-o", "song.mid"}, 1, "notebar listen");
}

TEST_F(Hearing, ACutOffRecordingIsRefusedButAPipedOneIsNot) {
    shell(R"("$0" render ')" + twinkle_photo(1).string() +
          R"(' -o - | cat > whole.wav; head -c 300000 whole.wav > cut.wav)");
    EXPECT_EQ(std::ranges::count(output_of({"listen", "whole.wav"}), '\n'), 7);
    expect_refusal({"listen", "cut.wav"}, 1, "cut off");
}

TEST_F(Hearing, AToneIsNamedInTheTuningAskedFor) {
    write_sound(dir / "tone.flac", sine(415, 0.5, 1, 16000));
    EXPECT_THAT(output_of({"listen", "tone.flac"}),
                ::testing::MatchesRegex(" +0.00 s +1.0. s +415.0 Hz  G#4 +-1 cents\n"));
    EXPECT_THAT(output_of({"listen", "tone.flac", "--a4", "415"}), ::testing::HasSubstr("A4    +0 cents"));
    EXPECT_EQ(output_of({"listen", "--hertz", "445"}), "445.0 Hz  A4   +20 cents\n");
}

TEST_F(Hearing, BadInputGetsOneClearLine) {
    write_sound(dir / "quiet.wav", sine(440, 0, 1, 8000));
    EXPECT_EQ(nlohmann::json::parse(output_of({"listen", "quiet.wav", "--format", "json"}))["notes"],
              nlohmann::json::array());
    expect_refusal({"listen", "quiet.wav", "-o", "song.json"}, 1, "no notes were heard");
    expect_refusal({"listen", twinkle_photo(1)}, 1, "not audio");
    expect_refusal({"listen", "--hertz", "0"}, 2, "--hertz");
    expect_refusal({"listen"}, 2, "needs a recording");
}

TEST_F(Hearing, SstvWritesOneChannelOfTheStandardsLength) {
    output_of({"sstv", twinkle_photo(1), "--sample-rate", "11025", "-o", "picture.wav"});
    const Sound sound = read_sound(dir / "picture.wav");
    EXPECT_EQ(sound.channels, 1);
    EXPECT_NEAR(sound.seconds(), 115.200176, 1.0 / 11025);
    EXPECT_GT(sound.strength(1900, 0, 0.3), 0.7);
    EXPECT_TRUE(output_of({"sstv", twinkle_photo(1), "--sample-rate", "11025", "-o", "-"}) ==
                contents(dir / "picture.wav"));
    expect_refusal({"sstv", twinkle_photo(1), "--sample-rate", "7999", "-o", "low.wav"}, 2, "8000 to 96000");
    expect_refusal({"sstv", "picture.wav", "-o", "again.wav"}, 1, "picture.wav");
}

}  // namespace
}  // namespace notebar::testing
