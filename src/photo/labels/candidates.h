#pragma once

#include "photo/labels/spelling.h"
#include "score/vocabulary.h"

namespace notebar {

// A word of the vocabulary that a label may be.
struct Candidate {
    std::u32string word;
    NoteName name;
    double probability = 0;  // by the label alone, of all words with this meaning
    double odds = 0;         // of the label if its row has this meaning, against its being any other writing
};

// The odds of a label if it is this word, against its being any writing at all.
double odds_of_word(const Spelling& label, std::u32string_view word);

// However strange a label looks, it has these odds of being a given word: it may be a scrawl, a smudge, or missing.
constexpr double stray_odds = 0.02;

// One for each meaning that is worth weighing.
std::vector<Candidate> candidates_for(const Spelling& label, const NameSystem& system);

}  // namespace notebar
