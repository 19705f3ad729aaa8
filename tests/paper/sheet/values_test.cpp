#include <gmock/gmock.h>

#include <numeric>

#include "paper/sheet/sheet.h"
#include "paper/sheet/songs.h"

namespace notebar {
namespace {

// Two measures of one voice, with notes and rests of any number of steps.
Score random_line(std::mt19937& random, Metre metre, int steps_per_beat) {
    const int steps = 2 * metre.beats * 4 * steps_per_beat / metre.unit;
    std::vector<std::array<int, 3>> notes;
    const unsigned longest = 1 + random() % (random() % 2 == 0 ? 4 : steps);
    for (int step = 0, length = 0; step < steps; step += length) {
        length = std::min(steps - step, static_cast<int>(1 + random() % longest));
        if (random() % 3 != 0) notes.push_back({step, 72, length});
    }
    Score score = song(steps, steps_per_beat, notes);
    score.metre = metre;
    return score;
}

// As a theory book has it: what crosses a beat starts on one and ends on one, except in simple time, where a dot or a
// syncopation may lie within a pair of beats.
bool shows_the_beats(const Chord& chord, Metre metre) {
    const int unit = whole_note / metre.unit;
    const bool dotted_beats = metre.beats % 3 == 0 && (metre.unit >= 8 || (metre.unit == 4 && metre.beats > 3));
    const int beat = dotted_beats ? 3 * unit : std::max(unit, quarter_note);
    const int end = chord.start + chord.length();
    const auto within = [&](int span) { return chord.start / span == (end - 1) / span; };
    if (within(beat) || (chord.start % beat == 0 && end % beat == 0)) return true;
    const bool on_half_beats = chord.start % (beat / 2) == 0 && end % (beat / 2) == 0 && !chord.heads.empty();
    return !dotted_beats && within(2 * beat) && (on_half_beats || chord.triplet != Triplet::none);
}

void check_line(const Score& score, Metre metre) {
    const Sheet sheet = notate(score, {});
    ASSERT_EQ(sheet.measures.size(), 2U);
    const int step_length = quarter_note / score.steps_per_beat;
    int needed = whole_note * metre.beats / metre.unit;
    std::vector<std::pair<int, int>> wanted;
    for (const Note& note : score.bars[0].notes) {
        const auto& [start, end] =
            wanted.emplace_back(note.step * step_length, (note.step + static_cast<int>(note.length)) * step_length);
        needed = std::gcd(needed, std::gcd(start, end));
    }
    // The grid of plain values, or of triplets, that every note lies on, and the beats too.
    needed = std::gcd(needed, std::gcd(whole_note / metre.unit, needed % 3 == 0 ? whole_note : quarter_note));
    std::vector<std::pair<int, int>> written;
    for (int index = 0; index < 2; ++index) {
        const int origin = index * sheet.measures[0].length();
        int now = 0;
        int open_triplets = 0;
        for (const Chord& chord : sheet.parts[0].staves[0].voices.at(0)[index].chords) {
            ASSERT_EQ(chord.start, now);
            now += chord.length();
            EXPECT_EQ(chord.length() % needed, 0) << "too fine at " << chord.start;
            EXPECT_TRUE(shows_the_beats(chord, metre)) << chord.start << " to " << now;
            open_triplets += chord.triplet == Triplet::first ? 1 : 0;
            EXPECT_EQ(open_triplets, chord.triplet == Triplet::none ? 0 : 1);
            open_triplets -= chord.triplet == Triplet::last ? 1 : 0;
            if (chord.heads.empty()) continue;
            if (!chord.heads[0].tied_back) written.emplace_back(origin + chord.start, 0);
            written.back().second = origin + now;
        }
        EXPECT_EQ(open_triplets, 0);
        EXPECT_THAT(now, ::testing::AnyOf(0, whole_note * metre.beats / metre.unit));
    }
    EXPECT_EQ(written, wanted);
}

TEST(NoteValues, InEveryMetreLengthsAddUpBeatsShowAndNoValueIsFinerThanTheMusic) {
    std::mt19937 random(16);
    for (const int unit : {1, 2, 4, 8, 16, 32}) {
        for (int beats = 1; beats <= 15; ++beats) {
            for (const int steps_per_beat : {1, 2, 4, 8, 16, 3, 6, 12, 24, 48}) {
                for (int round = 0; round < 4 && 4 * steps_per_beat * beats % unit == 0 && !HasFailure(); ++round) {
                    SCOPED_TRACE(::testing::Message() << beats << "/" << unit << " in " << steps_per_beat);
                    check_line(random_line(random, {beats, unit}, steps_per_beat), {beats, unit});
                }
            }
        }
    }
}

}  // namespace
}  // namespace notebar
