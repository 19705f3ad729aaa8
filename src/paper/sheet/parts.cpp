#include "paper/sheet/parts.h"

#include <algorithm>

#include "paper/sheet/clefs.h"
#include "score/names.h"
#include "support/text.h"

namespace notebar {
namespace {

constexpr Pitch middle_c{60};

enum class Hand { both, right, left };

Hand hand_named(std::string name) {
    std::erase(name, '.');
    for (char& letter : name)
        letter = std::isalpha(static_cast<unsigned char>(letter)) != 0 ? static_cast<char>(std::tolower(letter)) : ' ';
    const auto has = [&](std::string_view words) {
        return std::ranges::any_of(
            split(name, ' '), [&](std::string_view word) { return std::ranges::count(split(words, ' '), word) > 0; });
    };
    if (has("right rh upper treble rechts droite derecha")) return Hand::right;
    return has("left lh lower links gauche izquierda") ? Hand::left : Hand::both;
}

std::ptrdiff_t count_below(const std::vector<Span>& notes, Pitch pitch) {
    return std::ranges::count_if(notes, [&](const Span& note) { return note.pitch < pitch; });
}

// The clef with the fewest notes far outside it; or else `usual`, or the one that holds most.
SheetClef clef_for(const std::vector<Span>& notes, std::optional<SheetClef> usual = {}) {
    const auto too_low = count_below(notes, lowest_in_treble);
    const auto too_high = std::ssize(notes) - count_below(notes, {highest_in_bass.midi + 1});
    if (usual && 2 * (usual == SheetClef::treble ? too_low : too_high) <= std::ssize(notes)) return *usual;
    if (too_low != too_high) return too_low < too_high ? SheetClef::treble : SheetClef::bass;
    return 2 * count_below(notes, middle_c) > std::ssize(notes) ? SheetClef::bass : SheetClef::treble;
}

std::vector<Staff> staves_for(const std::vector<Span>& notes, bool may_split, const std::vector<Measure>& measures) {
    if (!may_split || count_below(notes, lowest_in_treble) == 0 ||
        count_below(notes, {highest_in_bass.midi + 1}) == std::ssize(notes))
        return {{clef_for(notes), write_voices(notes, measures)}};
    std::vector<Span> upper;
    std::vector<Span> lower;
    for (const Span& note : notes) (note.pitch < middle_c ? lower : upper).push_back(note);
    return {{SheetClef::treble, write_voices(upper, measures)}, {SheetClef::bass, write_voices(lower, measures)}};
}

}  // namespace

std::vector<Part> write_parts(const NotesOfParts& notes, const std::vector<std::string>& order,
                              const std::vector<Measure>& measures) {
    std::vector<const NotesOfParts::value_type*> waiting;
    for (const auto& entry : notes) waiting.push_back(&entry);
    std::ranges::stable_sort(waiting, {}, [&](const auto* entry) {
        return std::pair(entry->first.second.drums, std::ranges::find(order, entry->first.first) - order.begin());
    });
    std::vector<Part> parts;
    while (!waiting.empty()) {
        const auto* first = waiting.front();
        waiting.erase(waiting.begin());
        const Instrument instrument = first->first.second;
        const std::string& name = first->first.first;
        const Hand hand = is_keyboard(instrument) ? hand_named(name) : Hand::both;
        const auto partner = std::ranges::find_if(waiting, [&](const auto* other) {
            const Hand other_hand = hand_named(other->first.first);
            return other->first.second == instrument && hand != Hand::both && other_hand != Hand::both &&
                   other_hand != hand;
        });
        Part& part = parts.emplace_back(
            Part{instrument, name.empty() || partner != waiting.end() ? part_name(instrument) : page_text(name)});
        if (instrument.drums) {
            part.staves = {{SheetClef::percussion, write_voices(first->second, measures)}};
            for (Passage& passage : part.staves[0].voices[0]) {
                if (!passage.chords.empty() && passage.stems == Stems::free) passage.stems = Stems::up;
            }
        } else if (partner == waiting.end()) {
            part.staves =
                staves_for(first->second, name.empty() || (is_keyboard(instrument) && hand == Hand::both), measures);
        } else {
            const std::vector<Span>& right = (hand == Hand::right ? first : *partner)->second;
            const std::vector<Span>& left = (hand == Hand::right ? *partner : first)->second;
            part.staves = {{clef_for(right, SheetClef::treble), write_voices(right, measures)},
                           {clef_for(left, SheetClef::bass), write_voices(left, measures)}};
            waiting.erase(partner);
        }
        for (Staff& staff : part.staves) staff.clefs = clefs_by_measure(staff);
    }
    return parts;
}

// XML allows no control characters and neither of U+FFFE and U+FFFF, even as references.
std::string page_text(std::string_view text) {
    std::string safe = printable(text);
    for (const char* banned : {"\xEF\xBF\xBE", "\xEF\xBF\xBF"}) {
        for (auto at = safe.find(banned); at != std::string::npos; at = safe.find(banned)) safe.replace(at, 3, "?");
    }
    return safe;
}

}  // namespace notebar
