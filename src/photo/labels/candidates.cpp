#include "photo/labels/candidates.h"

#include <algorithm>
#include <cmath>

namespace notebar {
namespace {

// Of all writing, one label in so many is a given single letter; and each further letter makes a word so much rarer.
constexpr double first_letter_rarity = 25;
constexpr double letter_rarity = 12;
// Against a plain name: one with a sign, each octave from 0, or so many octave marks.
constexpr double signed_odds = 0.15;
constexpr std::array octave_odds{0., 0.001, 0.03, 0.1, 0.15, 0.1, 0.03, 0.001};
constexpr std::array marked_odds{1., 0.15, 0.002};
// Endings are tried after a start with this probability.
constexpr double possible_start = 1e-4;
// Of the odds of a label's best candidate.
constexpr double negligible_share = 1e-5;

double rarity_of(std::u32string_view word) {
    return first_letter_rarity * std::pow(letter_rarity, word.size() - 1);
}

// E sharp and C flat are seldom seen, and neither are G flat and D sharp as often as F sharp and B flat.
double usualness_of(const NoteName& name, const NoteName& stem) {
    constexpr std::array sharps{1.5, 0., 0.7, 0., 0.02, 2.2, 0., 1., 0., 0.8, 0., 0.02};
    constexpr std::array flats{0.02, 0., 0.7, 0., 1.5, 0.02, 0., 0.5, 0., 1., 0., 2.2};
    const auto natural = static_cast<std::size_t>((stem.semitones + 12) % 12);
    const int sign = name.semitones - stem.semitones;
    return (sign == 0 ? 1 : signed_odds * (sign > 0 ? sharps : flats).at(natural)) *
           (name.octave == stem.octave ? 1 : octave_odds.at(name.octave.value_or(0))) *
           marked_odds.at(std::abs(name.marks));
}

}  // namespace

double odds_of_word(const Spelling& label, std::u32string_view word) {
    return label.chance_of(word).whole * rarity_of(word) + stray_odds;
}

std::vector<Candidate> candidates_for(const Spelling& label, const NameSystem& system) {
    std::vector<Candidate> candidates;
    const auto add = [&](const std::u32string& word, const NoteName& stem, double probability, bool may_be_stray) {
        const std::optional<NoteName> name = system.meaning_of(word);
        if (!name) return;
        const double usualness = usualness_of(*name, stem);
        auto known = std::ranges::find(candidates, *name, &Candidate::name);
        if (known == candidates.end())
            known = candidates.insert(known, {word, *name, 0, may_be_stray ? stray_odds * usualness : 0});
        if (probability > known->probability) known->word = word;
        known->probability += probability;
        known->odds += probability * rarity_of(word) * usualness;
    };
    for (const auto& [word, stem] : system.words) {
        const Spelling::Chance plain = label.chance_of(word);
        add(word, stem, plain.whole, true);
        if (system.kind != NameSystem::Kind::notes) continue;
        for (const std::u32string_view sign : {U"", U"#", U"b"}) {
            const std::u32string note = word + std::u32string(sign);
            const Spelling::Chance chance =
                sign.empty() || plain.start < possible_start ? plain : label.chance_of(note);
            if (!sign.empty()) add(note, stem, plain.start < possible_start ? 0 : chance.whole, true);
            if (chance.start < possible_start) continue;
            for (const char32_t* ending : {U"1", U"2", U"3", U"4", U"5", U"6", U"7", U"'", U"''", U",", U",,"})
                add(note + ending, stem, label.chance_of(note + ending).whole, false);
        }
    }
    const double best = std::ranges::max(candidates, {}, &Candidate::odds).odds;
    std::erase_if(candidates, [&](const Candidate& one) { return one.odds < negligible_share * best; });
    return candidates;
}

}  // namespace notebar
