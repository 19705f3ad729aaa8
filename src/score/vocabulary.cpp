#include "score/vocabulary.h"

#include <algorithm>
#include <stdexcept>

#include "score/names.h"
#include "score/plain_letters.h"
#include "support/text.h"

namespace notebar {
namespace {

constexpr std::string_view vocabulary_text =
#include "vocabulary.txt.inc"
    ;

[[noreturn]] void reject_line(std::string_view line) {
    throw std::logic_error("vocabulary.txt has a line that cannot be understood: " + std::string(line));
}

NameSystem system_from(std::string_view header, std::span<const NameSystem> earlier) {
    constexpr std::array<std::string_view, 3> kinds{"notes", "degrees", "drums"};
    const std::vector<std::string_view> fields = split(header.substr(1, header.size() - 2), ' ');
    const auto kind = fields.size() >= 3 ? find_name(fields[1], kinds) : std::nullopt;
    const auto share = fields.size() >= 3 ? parse_number(fields[2]) : std::nullopt;
    if (!kind || !share) reject_line(header);
    NameSystem system{std::string(fields[0]), static_cast<NameSystem::Kind>(*kind), *share};
    if (fields.size() > 3) {
        const auto parent = std::ranges::find(earlier, fields[3], &NameSystem::name);
        if (parent == earlier.end()) reject_line(header);
        system.words = parent->words;
    }
    for (Pitch key = lowest_pitch; system.kind == NameSystem::Kind::drums && key <= highest_pitch; ++key.midi) {
        if (const auto name = drum_name(key))
            system.words[plain_letters(*name)] = {.semitones = key.midi, .octave = -1, .is_drum = true};
    }
    return system;
}

std::optional<NoteName> stated_meaning(const NameSystem& system, std::string_view text) {
    if (system.kind == NameSystem::Kind::drums) return system.meaning_of(plain_letters(text));
    const bool has_octave = system.kind == NameSystem::Kind::degrees;
    const std::optional<Pitch> pitch = parse_pitch(std::string(text) + (has_octave ? "" : "4"));
    if (!pitch) return std::nullopt;
    return NoteName{pitch->midi - Pitch{}.midi, has_octave ? std::optional(4) : std::nullopt};
}

std::vector<NameSystem> parse_vocabulary() {
    std::vector<NameSystem> systems;
    for (const std::string_view line : split(vocabulary_text, '\n')) {
        if (line.empty() || line.starts_with(';')) continue;
        if (line.starts_with('[')) {
            systems.push_back(system_from(line, systems));
            continue;
        }
        const std::vector<std::string_view> fields = split(line, ' ');
        const std::optional<NoteName> meaning =
            systems.empty() ? std::nullopt : stated_meaning(systems.back(), fields[0]);
        if (!meaning) reject_line(line);
        for (const std::string_view word : std::span(fields).subspan(1))
            systems.back().words[plain_letters(word)] = *meaning;
    }
    return systems;
}

// How many times, up to two, `letter` could be taken off the front of `rest`.
int take_up_to_two(std::u32string_view& rest, char32_t letter) {
    int count = 0;
    for (; count < 2 && rest.starts_with(letter); ++count) rest.remove_prefix(1);
    return count;
}

std::optional<NoteName> with_ending(NoteName name, std::u32string_view rest) {
    const auto take_either = [&](char32_t up, char32_t down) {
        return rest.starts_with(up) ? take_up_to_two(rest, up) : -take_up_to_two(rest, down);
    };
    name.semitones += take_either('#', 'b');
    if (rest.size() == 1 && rest[0] >= '0' && rest[0] <= '9') return NoteName{name.semitones, rest[0] - '0'};
    name.marks = take_either('\'', ',');
    return rest.empty() ? std::optional(name) : std::nullopt;
}

}  // namespace

std::optional<NoteName> NameSystem::meaning_of(std::u32string_view letters) const {
    // The longest word first, since "sol" starts like "so".
    for (std::size_t length = letters.size(); length > 0; --length) {
        const auto word = words.find(letters.substr(0, length));
        if (word != words.end() && length == letters.size()) return word->second;
        if (kind != Kind::notes) break;
        if (word == words.end()) continue;
        if (const auto note = with_ending(word->second, letters.substr(length))) return note;
    }
    return std::nullopt;
}

std::span<const NameSystem> vocabulary() {
    static const std::vector<NameSystem> systems = parse_vocabulary();
    return systems;
}

const NameSystem& system_of(std::span<const std::u32string> words) {
    const std::span<const NameSystem> systems = vocabulary();
    return *std::ranges::max_element(systems, {}, [&](const NameSystem& system) {
        return std::ranges::count_if(words, [&](const auto& word) { return system.meaning_of(word).has_value(); });
    });
}

}  // namespace notebar
