#include "score/keys.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <set>
#include <string>

// Notes are placed on the line of fifths, ... Bb F C G D A E B F# ..., with C at 0. A major key's tonic stands at its
// number of sharps, and its scale runs from one place below to five above.
namespace notebar {

namespace {

constexpr std::string_view letters_by_fifths = "FCGDAEB";

int modulo(int value, int divisor) {
    return (value % divisor + divisor) % divisor;
}

WrittenPitch spelling_at(int place) {
    const int letter = modulo(place + 1, 7);
    return {letters_by_fifths[letter], (place + 1 - letter) / 7};
}

// Counted from the signature. Major keys borrow two flats and three sharps (in C: Eb Bb F# C# G#); minor keys lean one
// place further to the sharps (in A minor: D#).
int place_in_key(int semitone, Key key) {
    const int lowest = key.minor ? -2 : -3;
    return lowest + modulo(semitone * 7 - key.sharps - lowest, 12);
}

// How often each degree comes in a simple tune, in percent, by semitones above the tonic. The leading notes of the
// dominant and of the relative minor are rare in major; a minor tune's own raised seventh is not.
constexpr std::array<double, 12> major_degrees{19, 0.2, 15, 0.2, 18, 10, 1, 21, 0.3, 9, 0.4, 6};
constexpr std::array<double, 12> minor_degrees{20, 0.4, 14, 17, 0.2, 12, 0.5, 20, 5, 1.5, 5, 4.5};

// In natural logarithms of odds.
constexpr double ends_on_tonic = 3;
constexpr double ends_in_tonic_chord = 0.8;
constexpr double starts_on_tonic = 1;
constexpr double starts_in_tonic_chord = 1;
constexpr double minor_is_rarer = 0.7;
constexpr double any_accidental = 0.1;
// A sharp or flat in the signature that no note uses only puzzles the reader.
constexpr double unused_accidental = 4;
// A tune repeats itself, so more notes than this are no more evidence.
constexpr double most_evidence = 32;

// By pitch class. Long notes count more, and one that leads a semitone up to the next counts less.
std::array<double, 12> weights_of(const std::vector<SongNote>& notes) {
    std::array<double, 12> weights{};
    for (auto note = notes.begin(); note != notes.end(); ++note) {
        const auto next = std::ranges::upper_bound(note, notes.end(), note->step, {}, &SongNote::step);
        const auto after =
            next == notes.end() ? next : std::ranges::upper_bound(next, notes.end(), next->step, {}, &SongNote::step);
        const bool leads =
            std::any_of(next, after, [&](const SongNote& other) { return other.pitch.midi == note->pitch.midi + 1; });
        weights.at(note->pitch.midi % 12) += std::sqrt(note->written_length()) * (leads ? 0.6 : 1);
    }
    const double scale = std::min(most_evidence, static_cast<double>(notes.size())) /
                         std::accumulate(weights.begin(), weights.end(), 0.0);
    for (double& weight : weights) weight *= scale;
    return weights;
}

double odds_of(Key key, const std::array<double, 12>& weights, Pitch first_bass, Pitch last_bass) {
    const int tonic = 7 * (key.sharps + (key.minor ? minor_tonic : 0));
    double odds = -any_accidental * std::abs(key.sharps) - (key.minor ? minor_is_rarer : 0);
    for (int semitone = 0; semitone < 12; ++semitone) {
        odds += weights.at(semitone) *
                std::log((key.minor ? minor_degrees : major_degrees).at(modulo(semitone - tonic, 12)));
        const int place = place_in_key(semitone, key);
        const bool in_signature = place >= -1 && place <= 5 && spelling_at(place + key.sharps).alter != 0;
        // A minor tune may well raise its every seventh, and so never use the signature's.
        const bool is_raised = key.minor && modulo(semitone - tonic, 12) == 10 && weights.at((semitone + 1) % 12) > 0;
        if (in_signature && weights.at(semitone) == 0 && !is_raised) odds -= unused_accidental;
    }
    const auto in_chord = [&](Pitch pitch) {
        return std::ranges::count(std::array{0, key.minor ? 3 : 4, 7}, modulo(pitch.midi - tonic, 12)) > 0;
    };
    odds += modulo(last_bass.midi - tonic, 12) == 0 ? ends_on_tonic : in_chord(last_bass) ? ends_in_tonic_chord : 0;
    return odds + (modulo(first_bass.midi - tonic, 12) == 0 ? starts_on_tonic : 0) +
           (in_chord(first_bass) ? starts_in_tonic_chord : 0);
}

bool are_scale_of(std::span<const Pitch> rows, Key key) {
    std::set<int> places;
    for (const Pitch row : rows) places.insert(place_in_key(row.midi, key));
    return places == std::set{-1, 0, 1, 2, 3, 4, 5};
}

// A short tune may miss the notes that tell its key, but the rows that it was laid on have them all.
std::optional<Key> key_of_every_board(const Score& score) {
    std::optional<Key> common;
    for (const Bar& bar : score.bars) {
        if (instrument_of_rows(bar, score.instrument).drums) continue;
        const std::optional<Key> key = key_of_rows(bar.row_pitches);
        if (!key || !are_scale_of(bar.row_pitches, *key) || (common && key != common)) return std::nullopt;
        common = key;
    }
    return common;
}

}  // namespace

Key guess_key(const std::vector<SongNote>& notes) {
    if (notes.empty()) return {};
    const std::array<double, 12> weights = weights_of(notes);
    // It may have been struck before the tune's last note.
    Pitch last_bass = notes.back().pitch;
    for (const SongNote& note : notes) {
        if (note.step + note.written_length() > notes.back().step) last_bass = std::min(last_bass, note.pitch);
    }
    std::vector<Key> keys;
    for (int sharps = -6; sharps <= 6; ++sharps) keys.insert(keys.end(), {{sharps, false}, {sharps, true}});
    return std::ranges::max(keys, {}, [&](Key key) { return odds_of(key, weights, notes.front().pitch, last_bass); });
}

Key opening_key(const Score& score) {
    for (const Bar& bar : score.bars) {
        if (bar.key) return *bar.key;
    }
    if (const std::optional<Key> key = key_of_every_board(score)) return *key;
    std::vector<SongNote> notes = song_notes(score);
    std::erase_if(notes, [](const SongNote& note) { return note.instrument.drums; });
    return guess_key(notes);
}

std::optional<Key> key_of_rows(std::span<const Pitch> rows) {
    constexpr std::size_t most_in_a_key = 9;  // a minor scale, with both its sixths and both its sevenths
    std::set<int> semitones;
    std::vector<SongNote> scale;
    for (const Pitch row : rows) {
        if (semitones.insert(modulo(row.midi, 12)).second)
            scale.push_back({.step = static_cast<int>(scale.size()), .pitch = {modulo(row.midi, 12)}});
    }
    if (scale.empty() || scale.size() > most_in_a_key) return std::nullopt;
    scale.push_back({.step = static_cast<int>(scale.size()), .pitch = scale.front().pitch});
    const Key key = guess_key(scale);
    return key.sharps == 0 ? std::nullopt : std::optional(key);
}

std::optional<Key> key_for_names(const Bar& bar) {
    if (bar.key || !bar.row_pitches.empty()) return bar.key ? bar.key : key_of_rows(bar.row_pitches);
    std::set<Pitch> heard;
    for (const Note& note : bar.notes) heard.insert(note.pitch);
    return key_of_rows(std::vector(heard.begin(), heard.end()));
}

WrittenPitch spell(Pitch pitch, Key key) {
    const int place = place_in_key(pitch.midi, key) + key.sharps;
    WrittenPitch spelling = spelling_at(place);
    // Double sharps and flats are harder to read than the natural that sounds the same. MusicXML has no B sharp below
    // C0.
    if (std::abs(spelling.alter) > 1 || (pitch.midi == 12 && spelling.alter > 0))
        spelling = spelling_at(place - (spelling.alter > 0 ? 12 : -12));
    spelling.octave = (pitch.midi - spelling.alter + 12) / 12 - 2;
    return spelling;
}

std::string head_name(WrittenPitch note, NameStyle style) {
    constexpr std::array syllables{"La", "Si", "Do", "Re", "Mi", "Fa", "Sol"};
    const std::string name =
        style == NameStyle::solfege ? syllables.at(note.letter - 'A') : std::string(1, note.letter);
    return name + std::array{"♭", "", "♯"}.at(note.alter + 1);
}

WrittenPitch tonic_of(Key key) {
    return spelling_at(key.sharps + (key.minor ? minor_tonic : 0));
}

int signature_alter(char letter, Key key) {
    const int order = static_cast<int>(letters_by_fifths.find(letter));
    if (order < key.sharps) return 1;
    return 6 - order < -key.sharps ? -1 : 0;
}

}  // namespace notebar
