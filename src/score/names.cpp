#include "score/names.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "score/keys.h"
#include "support/text.h"

namespace notebar {
namespace {

// Takes one sharp, flat or natural sign off the front of `text`.
std::optional<int> take_accidental(std::string_view& text) {
    constexpr std::array<std::pair<std::string_view, int>, 6> signs{
        {{"#", 1}, {"♯", 1}, {"＃", 1}, {"b", -1}, {"♭", -1}, {"♮", 0}}};
    for (const auto& [sign, semitones] : signs) {
        if (!text.starts_with(sign)) continue;
        text.remove_prefix(sign.size());
        return semitones;
    }
    return std::nullopt;
}

}  // namespace

std::string pitch_name(Pitch pitch) {
    constexpr std::array<const char*, 12> names{"C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B"};
    const int in_octave = (pitch.midi % 12 + 12) % 12;
    return names[in_octave] + std::to_string((pitch.midi - in_octave) / 12 - 1);
}

std::optional<Pitch> parse_pitch(std::string_view text) {
    const std::string small = lowercase(trimmed(text));
    if (small.empty() || small[0] < 'a' || small[0] > 'g') return std::nullopt;
    constexpr std::array<int, 7> above_c{9, 11, 0, 2, 4, 5, 7};
    int semitones = above_c[small[0] - 'a'];
    std::string_view rest = std::string_view(small).substr(1);
    if (const auto first = take_accidental(rest)) {
        const int second = take_accidental(rest).value_or(0);
        if (second != 0 && second != *first) return std::nullopt;
        semitones += *first + second;
    }
    const bool is_octave = rest == "-1" || (rest.size() == 1 && rest[0] >= '0' && rest[0] <= '9');
    if (!is_octave) return std::nullopt;
    const Pitch pitch{12 * (rest == "-1" ? 0 : rest[0] - '0' + 1) + semitones};
    if (pitch < lowest_pitch || pitch > highest_pitch) return std::nullopt;
    return pitch;
}

double hertz(Pitch pitch, double a4) {
    constexpr int a4_midi = 69;
    return a4 * std::exp2((pitch.midi - a4_midi) / 12.0);
}

std::string sound_name(Pitch pitch, Instrument instrument, std::optional<Key> key) {
    if (const auto drum = drum_name(pitch); drum && instrument.drums) return std::string(*drum);
    if (!key) return pitch_name(pitch);
    const auto [letter, alter, octave] = spell(pitch, *key);
    return letter + std::string(alter == 0 ? "" : alter > 0 ? "#" : "b") + std::to_string(octave);
}

std::string sound_names(std::span<const Pitch> pitches, Instrument instrument) {
    const std::optional<Key> key = key_of_rows(pitches);
    std::string names;
    for (const Pitch pitch : pitches) names += (names.empty() ? "" : " ") + sound_name(pitch, instrument, key);
    return names;
}

bool rings_on(Instrument instrument) {
    // From the celesta to the dulcimer; harp and timpani; kalimba; from the tinkle bell to the synth drum.
    constexpr std::array<std::pair<int, int>, 4> struck{{{8, 15}, {46, 47}, {108, 108}, {112, 118}}};
    return instrument.drums || std::ranges::any_of(struck, [&](const auto& programs) {
               return instrument.program >= programs.first && instrument.program <= programs.second;
           });
}

bool chokes(Pitch later, Pitch ringing) {
    constexpr Pitch closed_hi_hat{42};
    constexpr Pitch pedal_hi_hat{44};
    constexpr Pitch open_hi_hat{46};
    return ringing == open_hi_hat && (later == closed_hi_hat || later == pedal_hi_hat);
}

std::string_view color_name(Color color) {
    return color_names.at(static_cast<size_t>(color));
}

std::string_view shape_name(Shape shape) {
    return shape_names.at(static_cast<size_t>(shape));
}

std::optional<Color> parse_color(std::string_view text) {
    if (const auto index = find_name(text, color_names)) return static_cast<Color>(*index);
    if (name_key(text) == "grey") return Color::gray;
    return std::nullopt;
}

std::optional<Shape> parse_shape(std::string_view text) {
    if (const auto index = find_name(text, shape_names)) return static_cast<Shape>(*index);
    return std::nullopt;
}

}  // namespace notebar
