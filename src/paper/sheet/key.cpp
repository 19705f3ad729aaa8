#include "paper/sheet/key.h"

#include <algorithm>
#include <array>
#include <cctype>
#include <cstdlib>
#include <string>

// Notes are placed on the line of fifths, ... Bb F C G D A E B F# ..., with C at 0. A major key's tonic stands at its
// number of sharps, and its scale runs from one place below to five above.
namespace notebar {

namespace {

constexpr std::string_view letters_by_fifths = "FCGDAEB";
constexpr int minor_tonic = 3;  // places above the tonic of the major key with the same signature
constexpr int raised_sixth = 6;
constexpr int raised_seventh = 8;

int modulo(int value, int divisor) {
    return (value % divisor + divisor) % divisor;
}

Spelling spelling_at(int place) {
    const int letter = modulo(place + 1, 7);
    return {letters_by_fifths[letter], (place + 1 - letter) / 7};
}

// Counted from the signature. Major keys borrow two flats and three sharps (in C: Eb Bb F# C# G#); minor keys lean one
// place further to the sharps (in A minor: D#).
int place_in_key(int semitone, Key key) {
    const int lowest = key.minor ? -2 : -3;
    return lowest + modulo(semitone * 7 - key.sharps - lowest, 12);
}

// What a note costs, in notes outside the key.
double strangeness(int place, Key key) {
    if (place >= -1 && place <= 5) return 0;
    if (key.minor && place == raised_seventh) return 0.1;
    return key.minor && place == raised_sixth ? 0.5 : 1;
}

}  // namespace

Key guess_key(const std::vector<SongNote>& notes) {
    if (notes.empty()) return {};
    std::array<int, 12> counts{};
    for (const SongNote& note : notes) ++counts[note.pitch.midi % 12];
    const int last_step = notes.back().step;
    const Pitch first_bass = notes.front().pitch;
    const Pitch last_bass =
        std::find_if(notes.begin(), notes.end(), [&](const SongNote& note) { return note.step == last_step; })->pitch;

    // In notes outside the key. Both ends together outweigh a sharp in the signature that no note uses; one does not.
    constexpr double ends_on_tonic = 0.5;
    constexpr double starts_on_tonic = 0.3;
    constexpr double unused_accidental = 0.6;
    constexpr double any_accidental = 0.02;
    Key best;
    double least = 1e18;
    for (const bool minor : {false, true}) {
        for (int sharps = 6; sharps >= -6; --sharps) {
            const Key key{sharps, minor};
            double cost = any_accidental * std::abs(sharps);
            for (int semitone = 0; semitone < 12; ++semitone) {
                const int place = place_in_key(semitone, key);
                cost += counts[semitone] * strangeness(place, key);
                const bool in_signature = strangeness(place, key) == 0 && spelling_at(place + sharps).alter != 0;
                if (in_signature && counts[semitone] == 0) cost += unused_accidental;
            }
            const int tonic = minor ? minor_tonic : 0;
            if (place_in_key(last_bass.midi, key) == tonic) cost -= ends_on_tonic;
            if (place_in_key(first_bass.midi, key) == tonic) cost -= starts_on_tonic;
            if (cost < least - 1e-9) {
                least = cost;
                best = key;
            }
        }
    }
    return best;
}

Spelling spell(Pitch pitch, Key key) {
    const int place = place_in_key(pitch.midi, key) + key.sharps;
    Spelling spelling = spelling_at(place);
    // Double sharps and flats are harder to read than the natural that sounds the same.
    if (std::abs(spelling.alter) > 1) spelling = spelling_at(place - (spelling.alter > 0 ? 12 : -12));
    spelling.octave = (pitch.midi - spelling.alter + 12) / 12 - 2;
    return spelling;
}

Spelling tonic_of(Key key) {
    return spelling_at(key.sharps + (key.minor ? minor_tonic : 0));
}

int signature_alter(char letter, Key key) {
    const int order = static_cast<int>(letters_by_fifths.find(letter));
    if (order < key.sharps) return 1;
    return 6 - order < -key.sharps ? -1 : 0;
}

}  // namespace notebar
