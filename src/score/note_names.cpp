#include "score/note_names.h"

#include <fmt/format.h>

#include <algorithm>

#include "score/keys.h"
#include "score/limits.h"
#include "score/names.h"
#include "score/plain_letters.h"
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

std::vector<Pitch> close_together(std::span<const NoteName> names) {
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
    return pitches;
}

bool goes_one_way(std::span<const Pitch> pitches) {
    return std::ranges::adjacent_find(pitches, std::greater_equal()) == pitches.end() ||
           std::ranges::adjacent_find(pitches, std::less_equal()) == pitches.end();
}

std::vector<std::u32string> in_plain_letters(std::span<const std::string_view> texts) {
    std::vector<std::u32string> words(texts.size());
    std::ranges::transform(texts, words.begin(), plain_letters);
    return words;
}

std::vector<std::string_view> words_between(std::string_view text, std::string_view separators) {
    std::vector<std::string_view> words;
    for (std::size_t start = 0; (start = text.find_first_not_of(separators, start)) != std::string_view::npos;) {
        words.push_back(text.substr(start, text.find_first_of(separators, start) - start));
        start += words.back().size();
    }
    return words;
}

// Commas separate, except in "s, l, d r m": among sol-fa letters, where some have none between them.
std::vector<std::string_view> words_of_flag(std::string_view text) {
    std::vector<std::string_view> spaced = words_between(text, " \t\n");
    const std::vector<std::u32string> letters = in_plain_letters(spaced);
    const NameSystem& system = system_of(letters);
    const auto is_known = [&](const std::u32string& word) { return system.meaning_of(word).has_value(); };
    const auto has_comma = [](std::string_view word) { return word.ends_with(','); };
    if (system.name == "sol-fa" && std::ranges::all_of(letters, is_known) &&
        !std::all_of(spaced.begin(), spaced.end() - 1, has_comma))
        return spaced;
    return words_between(text, " \t\n,");
}

}  // namespace

std::vector<std::optional<NoteName>> parse_note_names(std::span<const std::string_view> texts) {
    const std::vector<std::u32string> words = in_plain_letters(texts);
    const NameSystem& usual = system_of(words);
    std::vector<std::optional<NoteName>> names;
    for (std::size_t i = 0; i < words.size(); ++i) {
        std::optional<NoteName>& name = names.emplace_back(usual.meaning_of(words[i]));
        if (!name) name = system_of({&words[i], 1}).meaning_of(words[i]);
        // The lowest octave has a hyphen, which plain letters lack.
        if (name && name->octave == 1 && trimmed(texts[i]).ends_with("-1")) name->octave = -1;
    }
    return names;
}

std::optional<NamedRows> in_octaves(std::span<const NoteName> names) {
    std::vector<Pitch> pitches = close_together(names);
    if (std::ranges::any_of(names, &NoteName::marks)) {
        std::vector<NoteName> marked(names.begin(), names.end());
        for (NoteName& name : marked) name.octave = name.octave.value_or(4) + name.marks;
        // In A B C D E F G A', the mark counts from the bottom row instead.
        if (const auto from_c = close_together(marked); goes_one_way(from_c) || !goes_one_way(pitches))
            pitches = from_c;
    }
    if (std::ranges::any_of(pitches, [](Pitch pitch) { return pitch < lowest_pitch || pitch > highest_pitch; }))
        return std::nullopt;
    return NamedRows{pitches, std::ranges::all_of(names, &NoteName::is_drum)};
}

NamedRows parse_notes_flag(std::string_view text) {
    const std::vector<std::string_view> words = words_of_flag(text);
    if (words.empty() || words.size() > max_bar_rows)
        throw UsageError(
            fmt::format(R"(--notes needs 1 to {} names, from the bottom row, as in "C D E G A")", max_bar_rows));
    std::vector<NoteName> names;
    for (const std::optional<NoteName>& name : parse_note_names(words)) {
        if (!name)
            throw UsageError(fmt::format(
                "--notes has {}; expected names such as C, F#, Bb3, Sol, d', 5 or snare, with spaces between",
                in_quotes(words[names.size()])));
        names.push_back(*name);
    }
    if (const auto rows = in_octaves(names)) return *rows;
    throw UsageError("--notes goes outside C-1 to G9; give the first name an octave, as in C2");
}

std::string spelled(Pitch pitch, Instrument instrument, NameStyle style, std::optional<Key> key) {
    constexpr std::array syllables{"La", "Si", "Do", "Re", "Mi", "Fa", "Sol"};
    std::string name = sound_name(pitch, instrument, key);
    if (style == NameStyle::solfege && name == sound_name(pitch, {}, key))
        name.replace(0, 1, syllables.at(name[0] - 'A'));
    return name;
}

std::vector<std::string> row_names(std::span<const Pitch> rows, Instrument instrument, NameStyle style,
                                   std::optional<Key> key) {
    std::vector<NoteName> plain;
    for (const Pitch pitch : rows) plain.push_back({within_octave(pitch.midi)});
    const bool understood =
        style == NameStyle::solfege && !instrument.drums && std::ranges::equal(rows, close_together(plain));
    if (!key) key = key_of_rows(rows);
    std::vector<std::string> names;
    for (const Pitch pitch : rows) {
        std::string& name = names.emplace_back(spelled(pitch, instrument, style, key));
        if (understood) name.pop_back();
    }
    return names;
}

}  // namespace notebar
