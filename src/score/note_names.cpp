#include "score/note_names.h"

#include <fmt/format.h>

#include <algorithm>

#include "score/limits.h"
#include "score/names.h"
#include "support/error.h"
#include "support/text.h"

namespace notebar {
namespace {

constexpr int octave_semitones = 12;
constexpr Pitch lowest_bottom_row{53};  // F3

int within_octave(int semitones) {
    return (semitones % octave_semitones + octave_semitones) % octave_semitones;
}

// From -6 to 6. Half an octave goes the way that `rising` says.
int nearest_interval(const NoteName& from, const NoteName& to, bool rising) {
    const int up = within_octave(to.semitones - from.semitones);
    return up < 6 || (up == 6 && rising) ? up : up - octave_semitones;
}

}  // namespace

std::optional<NoteName> parse_note_name(std::string_view text) {
    // Longer names first, since "sol" starts like "so", and "do" like "d".
    constexpr std::array<std::pair<std::string_view, char>, 11> stems{{{"sol", 'g'},
                                                                       {"so", 'g'},
                                                                       {"do", 'c'},
                                                                       {"re", 'd'},
                                                                       {"ré", 'd'},
                                                                       {"mi", 'e'},
                                                                       {"fa", 'f'},
                                                                       {"la", 'a'},
                                                                       {"si", 'b'},
                                                                       {"ti", 'b'},
                                                                       {"h", 'b'}}};
    std::string name = lowercase(trimmed(text));
    const auto stem = std::ranges::find_if(stems, [&](const auto& known) { return name.starts_with(known.first); });
    if (stem != stems.end()) name.replace(0, stem->first.size(), 1, stem->second);
    if (const std::optional<Pitch> pitch = parse_pitch(name)) {
        const int octave = name.ends_with("-1") ? -1 : name.back() - '0';
        return NoteName{pitch->midi - octave_semitones * (octave + 1), octave};
    }
    const std::optional<Pitch> pitch = parse_pitch(name + "4");
    return pitch ? std::optional(NoteName{pitch->midi - Pitch{}.midi}) : std::nullopt;
}

std::vector<std::optional<NoteName>> parse_note_names(std::span<const std::string_view> texts) {
    const auto starts_with = [](std::string_view text, char letter) {
        return lowercase(trimmed(text)).starts_with(letter);
    };
    const bool german = std::ranges::any_of(
        texts, [&](std::string_view text) { return starts_with(text, 'h') && parse_note_name(text); });
    std::vector<std::optional<NoteName>> names;
    for (const std::string_view text : texts) {
        std::optional<NoteName>& name = names.emplace_back(parse_note_name(text));
        if (name && german && starts_with(text, 'b') && name->semitones == 11) name->semitones = 10;
    }
    return names;
}

std::optional<std::vector<Pitch>> in_octaves(std::span<const NoteName> names) {
    const auto count = static_cast<int>(names.size());
    int climb = 0;
    for (int i = 1; i < count; ++i) climb += nearest_interval(names[i - 1], names[i], true) % 6;
    const auto stated = [&](int i) {
        return Pitch{octave_semitones * (names[i].octave.value_or(4) + 1) + names[i].semitones};
    };
    const auto anchored = std::ranges::find_if(names, [](const NoteName& name) { return name.octave.has_value(); });
    const int anchor = anchored == names.end() ? 0 : static_cast<int>(anchored - names.begin());
    std::vector<Pitch> pitches(names.size());
    for (int i = anchor; i < count; ++i)
        pitches[i] = i == anchor || names[i].octave
                         ? stated(i)
                         : Pitch{pitches[i - 1].midi + nearest_interval(names[i - 1], names[i], climb >= 0)};
    for (int i = anchor - 1; i >= 0; --i)
        pitches[i] = {pitches[i + 1].midi - nearest_interval(names[i], names[i + 1], climb >= 0)};
    if (anchored == names.end() && count > 0) {
        const int lowest = std::ranges::min(pitches).midi;
        const int shift = lowest_bottom_row.midi + within_octave(lowest - lowest_bottom_row.midi) - lowest;
        for (Pitch& pitch : pitches) pitch.midi += shift;
    }
    if (std::ranges::any_of(pitches, [](Pitch pitch) { return pitch < lowest_pitch || pitch > highest_pitch; }))
        return std::nullopt;
    return pitches;
}

std::vector<Pitch> parse_notes_flag(std::string_view text) {
    std::string spaced(text);
    std::ranges::replace_if(
        spaced, [](char letter) { return letter == ',' || letter == '\t' || letter == '\n'; }, ' ');
    std::vector<std::string_view> words = split(spaced, ' ');
    std::erase(words, "");
    if (words.empty() || words.size() > max_bar_rows)
        throw UsageError(
            fmt::format(R"(--notes needs 1 to {} names, from the bottom row, as in "C D E G A")", max_bar_rows));
    const std::vector<std::optional<NoteName>> parsed = parse_note_names(words);
    std::vector<NoteName> names;
    for (std::size_t i = 0; i < words.size(); ++i) {
        const std::optional<Pitch> drum = parse_drum(words[i]);
        if (!parsed[i] && !drum)
            throw UsageError(
                fmt::format("--notes has {}; expected names such as C, F#, Bb3, Sol or snare, with spaces between",
                            in_quotes(words[i])));
        names.push_back(parsed[i].value_or(NoteName{drum.value_or(Pitch{}).midi, -1}));
    }
    if (const auto pitches = in_octaves(names)) return *pitches;
    throw UsageError("--notes goes outside C-1 to G9; give the first name an octave, as in C2");
}

std::string spelled(Pitch pitch, Instrument instrument, NameStyle style) {
    constexpr std::array syllables{"La", "Si", "Do", "Re", "Mi", "Fa", "Sol"};
    std::string name = sound_name(pitch, instrument);
    if (style == NameStyle::solfege && name == pitch_name(pitch)) name.replace(0, 1, syllables.at(name[0] - 'A'));
    return name;
}

std::vector<std::string> row_names(std::span<const Pitch> rows, Instrument instrument, NameStyle style) {
    std::vector<NoteName> plain;
    for (const Pitch pitch : rows) plain.push_back({within_octave(pitch.midi)});
    const bool understood = style == NameStyle::solfege && !instrument.drums &&
                            std::ranges::equal(rows, in_octaves(plain).value_or(std::vector<Pitch>()));
    std::vector<std::string> names;
    for (const Pitch pitch : rows) {
        std::string& name = names.emplace_back(spelled(pitch, instrument, style));
        if (understood) name.pop_back();
    }
    return names;
}

}  // namespace notebar
