// The grammar of a staff, on signs that are given and not seen.
#include <gmock/gmock.h>

#include "photo/signs/measure_check.h"

namespace notebar::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;

// Writes sure signs from the left, three spaces apart.
class WrittenStaff {
public:
    WrittenStaff& sign(SignKind kind, float height = 4, float after = 3) {
        signs_.push_back({.kind = kind, .x = x_ += after, .height = height, .confidence = 1, .poses = {1, 0, 0, 0}});
        return *this;
    }
    WrittenStaff& note(float height, SignValue value = SignValue::quarter, float after = 3) {
        sign(SignKind::note, height, after).last().values = {};
        last().values.at(static_cast<std::size_t>(value)) = 1;
        return *this;
    }
    WrittenStaff& rest(SignValue value) {
        note(4, value).last().kind = SignKind::rest;
        return *this;
    }
    WrittenStaff& bar() { return sign(SignKind::bar_line); }
    WrittenStaff& metre(int beats, int unit) {
        sign(SignKind::digit, 6).last().digit = beats;
        sign(SignKind::digit, 2, 0.01F).last().digit = unit;
        return *this;
    }
    WrittenStaff& with(float SeenSign::*fact, float probability) {
        last().*fact = probability;
        return *this;
    }
    SeenSign& last() { return signs_.back(); }

    StaffVoice read() const {
        StaffVoice voice = voice_of({signs_}, {});
        check_measures({&voice});
        set_in_time(voice);
        return voice;
    }

private:
    std::vector<SeenSign> signs_;
    float x_ = 0;
};

std::vector<double> beats_of(const StaffVoice& voice) {
    std::vector<double> beats;
    beats.reserve(voice.chords.size());
    for (const StaffChord& chord : voice.chords) beats.push_back(1.0 * chord.length / ticks_a_beat);
    return beats;
}

std::vector<DoubtKind> kinds_of_doubt(const StaffVoice& voice) {
    std::vector<DoubtKind> kinds;
    for (const StaffChord& chord : voice.chords)
        std::ranges::transform(chord.doubts, std::back_inserter(kinds), &Doubt::kind);
    std::ranges::transform(voice.doubts, std::back_inserter(kinds), &Doubt::kind);
    return kinds;
}

using enum SignKind;
using enum SignValue;

TEST(Voice, ValuesAndDotsGiveTheLengths) {
    const StaffVoice voice = WrittenStaff()
                                 .note(0, whole)
                                 .note(1, half)
                                 .with(&SeenSign::dotted, 1)
                                 .rest(quarter)
                                 .note(2, eighth)
                                 .note(3, sixteenth)
                                 .read();
    EXPECT_THAT(beats_of(voice), ElementsAre(4, 3, 1, 0.5, 0.25));
    EXPECT_THAT(voice.chords[2].heads, IsEmpty());
    EXPECT_THAT(kinds_of_doubt(voice), IsEmpty());
}

TEST(Voice, HeadsOnOneStemAreAChordAlsoWhenTheyStandSideBySide) {
    const StaffVoice voice = WrittenStaff().note(0).note(4, quarter, 0.1F).note(1, quarter, 1.1F).note(5).read();
    ASSERT_EQ(voice.chords.size(), 2);
    EXPECT_EQ(voice.chords[0].heads.size(), 3);
}

TEST(Voice, SharpsOnFAndCAfterTheClefAreTheKey) {
    EXPECT_EQ(WrittenStaff().sign(treble_clef).sign(sharp, 8).sign(sharp, 5, 1.2F).note(1).read().signature.sharps, 2);
    EXPECT_EQ(WrittenStaff().sign(bass_clef).sign(flat, 2).note(6).read().signature.sharps, -1);
}

TEST(Voice, ASharpBeforeTheFirstNoteIsItsOwnWhereNoKeyHasIt) {
    const StaffVoice voice = WrittenStaff().sign(treble_clef).sign(sharp, 2).note(2, quarter, 1.5F).read();
    EXPECT_EQ(voice.signature.sharps, std::nullopt);
    EXPECT_EQ(voice.chords.at(0).heads.at(0).accidental, 1);
}

TEST(Voice, ATempoMarkIsNoNote) {
    const StaffVoice voice = WrittenStaff().sign(treble_clef).note(11).metre(3, 4).note(11).read();
    EXPECT_EQ(voice.chords.size(), 1);
    EXPECT_EQ(voice.signature.metre, (Metre{3, 4}));
}

TEST(Voice, AnAccidentalHoldsToTheBarLine) {
    const StaffVoice voice = WrittenStaff().note(0).sign(flat, 3).note(3, quarter, 1.5F).note(3).bar().note(3).read();
    EXPECT_EQ(voice.chords.at(2).heads.at(0).accidental, -1);
    EXPECT_EQ(voice.chords.at(3).heads.at(0).accidental, std::nullopt);
    EXPECT_THAT(kinds_of_doubt(voice), IsEmpty());
}

TEST(Voice, ABowIsATieOnlyBetweenNotesOfOneHeight) {
    const StaffVoice voice =
        WrittenStaff().note(2).with(&SeenSign::bowed, 1).note(2, half).with(&SeenSign::bowed, 1).note(3).read();
    EXPECT_EQ(voice.chords[0].heads[0].held_for, 2 * ticks_a_beat);
    EXPECT_TRUE(voice.chords[1].heads[0].is_tied_to);
    EXPECT_FALSE(voice.chords[2].heads[0].is_tied_to);
}

TEST(Voice, WhatIsNotPlayedIsToldOf) {
    EXPECT_THAT(kinds_of_doubt(WrittenStaff().sign(other_clef).note(2).read()), ElementsAre(DoubtKind::other_clef));
    EXPECT_THAT(kinds_of_doubt(WrittenStaff().note(2).sign(repeat).read()), ElementsAre(DoubtKind::repeat_sign));
    EXPECT_THAT(kinds_of_doubt(WrittenStaff().note(2).sign(bass_clef).note(2).read()),
                ElementsAre(DoubtKind::changed_signature));
    EXPECT_THAT(kinds_of_doubt(WrittenStaff().note(2).with(&SeenSign::triplet, 0.6F).read()),
                ElementsAre(DoubtKind::triplet));
    EXPECT_THAT(kinds_of_doubt(WrittenStaff().note(2).note(3).with(&SeenSign::confidence, 0.4F).read()),
                ElementsAre(DoubtKind::maybe_sign));
}

TEST(Measures, APickupAndAnUnfinishedLastOneNeedNotAddUp) {
    const StaffVoice voice = WrittenStaff().metre(3, 4).note(0).bar().note(1, half).note(2).bar().note(3).read();
    EXPECT_EQ(voice.signature.metre, (Metre{3, 4}));
    EXPECT_THAT(kinds_of_doubt(voice), IsEmpty());
}

TEST(Measures, AnyOtherThatDoesNotIsDoubtedWhereItStarts) {
    const StaffVoice voice = WrittenStaff().metre(2, 4).note(0, half).bar().note(1).bar().note(2, half).read();
    EXPECT_THAT(kinds_of_doubt(voice), ElementsAre(DoubtKind::odd_measure));
    EXPECT_EQ(voice.chords[1].doubts.size(), 1);
}

TEST(Measures, AFirstOneThatLacksOneBeatOfFourIsNoPickup) {
    EXPECT_THAT(kinds_of_doubt(WrittenStaff().metre(4, 4).note(0, half).note(1).bar().note(2, whole).read()),
                ElementsAre(DoubtKind::odd_measure));
}

TEST(Measures, AWholeRestFillsAnyOne) {
    EXPECT_THAT(beats_of(WrittenStaff().metre(3, 4).rest(whole).bar().note(0).read()), ElementsAre(3, 1));
}

TEST(Measures, TheirSumSettlesAnUnclearLength) {
    WrittenStaff staff = WrittenStaff().metre(4, 4).note(0, half).note(1);
    staff.last().values = {0, 0.4F, 0.6F, 0, 0};
    const StaffVoice voice = staff.bar().note(2, whole).read();
    EXPECT_THAT(beats_of(voice), ElementsAre(2, 2, 4));
    EXPECT_THAT(kinds_of_doubt(voice), IsEmpty());
}

}  // namespace
}  // namespace notebar::testing
