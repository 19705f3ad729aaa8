#pragma once

#include "photo/signs/signature.h"
#include "photo/signs/staff_signs.h"

// One staff's signs as a musician takes them: chords and rests, one after another.
namespace notebar {

// Times are in 32nd notes, which a dotted sixteenth needs.
constexpr int ticks_a_beat = 8;

struct StaffHead {
    SeenSign sign;
    int height = 0;
    std::optional<int> accidental;  // in semitones; its own, or an earlier one's in its measure
    int held_for = 0;               // by ties, beyond its chord
    bool is_tied_to = false;        // and so not struck
};

// With no heads, a rest.
struct StaffChord {
    float x = 0;
    Spot spot;  // of a rest
    std::vector<StaffHead> heads;
    int start = 0;
    int length = ticks_a_beat;
    std::optional<int> rival_length;
    bool opens_measure = false;
    bool is_whole_rest = false;
    // A cell's row is a height, and its step counts from this chord's.
    std::vector<Doubt> doubts;
};

struct StaffVoice {
    Signature signature;
    std::vector<StaffChord> chords;  // at least one
    bool is_empty = false;           // that one is a rest that nothing on the staff stands for
    bool is_written = false;         // with notes or rests, and not only magnets
    float joint_above = 0;           // probabilities
    float joint_below = 0;
    std::vector<Doubt> doubts;  // about the whole staff

    int length() const { return chords.back().start + chords.back().length; }
};

// `before` is the signature of the staff that this one continues.
StaffVoice voice_of(StaffSigns seen, const Signature& before);

// Once the lengths are settled: joins tied heads, and gives each chord its start.
void set_in_time(StaffVoice& voice);

}  // namespace notebar
