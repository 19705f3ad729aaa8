#include "score/staff_pitches.h"

#include <gmock/gmock.h>

#include "score/build_bar.h"
#include "score/names.h"

namespace notebar::testing {
namespace {

std::string staff_rows_text(const std::vector<Pitch>& pitches) {
    std::string text;
    for (const Pitch pitch : pitches) text += (text.empty() ? "" : " ") + pitch_name(pitch);
    return text;
}

}  // namespace

TEST(StaffPitches, AKeyAltersItsLettersInEveryOctave) {
    EXPECT_EQ(staff_rows_text(staff_pitches({.clefs = {Clef::treble}, .sharps = 2}, 13)),
              "C#4 D4 E4 F#4 G4 A4 B4 C#5 D5 E5 F#5 G5 A5");
    EXPECT_EQ(staff_rows_text(staff_pitches({.clefs = {Clef::bass}, .sharps = -1}, 17)),
              "C2 D2 E2 F2 G2 A2 A#2 C3 D3 E3 F3 G3 A3 A#3 C4 D4 E4");
}

TEST(StaffPitches, JoinedStavesAreTwoHandsThatMeetAtMiddleC) {
    const Bar bar = build_bar({.steps = 1,
                               .rows = 26,
                               .layout = Layout::staff,
                               .magnets = {{.cell = {0, 12}}, {.cell = {0, 13}, .semitones = 1}},
                               .staff = StaffFacts{.clefs = {Clef::treble, Clef::bass}}},
                              {});
    ASSERT_EQ(bar.notes.size(), 2);
    EXPECT_EQ(std::pair(bar.notes[0].pitch.midi, bar.notes[0].part), std::pair(60, std::string("left")));
    EXPECT_EQ(std::pair(bar.notes[1].pitch.midi, bar.notes[1].part), std::pair(61, std::string("right")));
}

TEST(StaffPitches, StatedPitchesKeepTheirLinesAndThoseOfAClefKeepTheKey) {
    const auto rows = [](int count, const Scale& scale) {
        const Reading reading{.steps = 1, .rows = count, .staff = StaffFacts{.clefs = {Clef::treble}, .sharps = 1}};
        return staff_rows_text(build_bar(reading, {.pitches = scale, .follow_labels = false}).row_pitches);
    };
    EXPECT_THAT(rows(13, {}), ::testing::StartsWith("C4 D4 E4 F#4"));
    EXPECT_THAT(rows(17, {{48}}), ::testing::StartsWith("A2 B2 C3 D3 E3 F3"));
}

}  // namespace notebar::testing
