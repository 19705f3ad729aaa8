#include "photo/labels/column.h"

#include <algorithm>
#include <map>
#include <numeric>

#include "photo/labels/candidates.h"
#include "score/note_names.h"

// Weights are prior probabilities, times the odds of the labels against their being any writing at all.
namespace notebar {
namespace {

using Kind = NameSystem::Kind;

// Of boards with writing beside their rows; the vocabulary has the shares of its systems.
constexpr double counted_share = 0.1;
constexpr double lettered_share = 0.02;
constexpr double unknown_share = 0.1;
// How often the next row is so many semitones on, in the way that the column mostly goes.
constexpr std::array<double, 12> interval_shares{0.004, 0.16, 0.48,  0.17,  0.06, 0.04,
                                                 0.006, 0.03, 0.006, 0.012, 0.02, 0.008};
constexpr double falling_share = 0.15;
// The chance of any one first note, and of any one drum.
constexpr double first_note_share = 1. / 7;
constexpr double drum_share = 1. / 20;
// Degrees start from 1 so often, and then climb by so many semitones.
constexpr double first_degree_share = 0.7;
constexpr std::array<double, 8> degree_shares{0, 0.5, 0.6, 0.3, 0.25, 0.08, 0.01, 0.03};
// The chance that a label among other words is a given one of the vocabulary: Tom in a list of children.
constexpr double borrowed_word_share = 0.002;
// Odds against the usual: a row that repeats an earlier drum, and one that leaps by an octave more than it need.
constexpr double repeated_drum_odds = 0.1;
constexpr double octave_leap_odds = 0.01;
// Where one row has an octave, the next is this much likelier to have one than it would be alone.
constexpr double next_octave_odds = 30;
// That only one of two neighbours has an octave, and it is no C.
constexpr double lone_octave_odds = 0.1;
// In its second octave a scale mostly takes the steps of its first.
constexpr double repeated_step_odds = 3;
// The major scale from C is more usual than its steps alone make it.
constexpr double usual_scale_odds = 12;
// Probabilities of the whole column. The usual scale needs less, since it is played anyway.
constexpr double sure_column = 0.93;
constexpr double likely_column = 0.7;
// Below this there is no guess, and the rows play as if they had no names.
constexpr double guessable_column = 0.1;
// That the labels are names of some kind; below this they are other words.
constexpr double possibly_names = 0.1;
// However well a name suits its neighbours, it is not sure if its own label gives it less than the first, and plainly
// says something else.
constexpr double least_own_probability = 0.02;
constexpr double plain_probability = 0.7;
// How many ways to read the rows so far are kept.
constexpr std::size_t beam_width = 40;
// Of the weight of other writing. A system that cannot reach this is passed over.
constexpr double negligible_weight = 1e-3;

// One way to read the column's first rows.
struct Account {
    std::vector<const Candidate*> rows;
    double weight = 1;
};

bool repeats_a_step(const Account& account, const NoteName& to) {
    const auto is_same_step = [&](const Candidate* one, const Candidate* next) {
        return one->name.semitones == account.rows.back()->name.semitones && next->name.semitones == to.semitones;
    };
    return std::ranges::adjacent_find(account.rows, is_same_step) != account.rows.end();
}

double link(const Account& account, const NoteName& to, Kind kind, bool rising) {
    if (kind == Kind::drums) {
        const bool repeated = std::ranges::count(account.rows, to, &Candidate::name) > 0;
        return drum_share * (repeated ? repeated_drum_odds : 1);
    }
    if (account.rows.empty()) {
        const bool is_one = kind == Kind::degrees && to.semitones == 0;
        return (is_one ? first_degree_share : first_note_share) * (rising ? 1 - falling_share : falling_share);
    }
    const NoteName& from = account.rows.back()->name;
    const int way = rising ? 1 : -1;
    const int interval = ((to.semitones - from.semitones) * way % 12 + 12) % 12;
    if (!from.octave || !to.octave) {
        const bool lone = (from.octave && from.semitones != 0) || (to.octave && to.semitones != 0);
        return interval_shares.at(interval) * (lone ? lone_octave_odds : 1) *
               (repeats_a_step(account, to) ? repeated_step_odds : 1);
    }
    const int stated = (to.semitones - from.semitones + 12 * (*to.octave - *from.octave)) * way;
    if (kind == Kind::degrees) return stated > 0 && stated < std::ssize(degree_shares) ? degree_shares.at(stated) : 0;
    return interval_shares.at(interval) * next_octave_odds * (stated == interval ? 1 : octave_leap_odds);
}

std::vector<Account> best_accounts(std::span<const std::vector<Candidate>> rows, const NameSystem& system,
                                   bool rising) {
    struct Step {
        double weight;
        const Account* account;
        const Candidate* next;
    };
    std::vector<Account> accounts{{.weight = system.share}};
    for (const std::vector<Candidate>& candidates : rows) {
        std::vector<Step> steps;
        for (const Account& account : accounts) {
            for (const Candidate& next : candidates)
                steps.push_back(
                    {account.weight * link(account, next.name, system.kind, rising) * next.odds, &account, &next});
        }
        const std::size_t kept = std::min(beam_width, steps.size());
        std::ranges::partial_sort(steps, steps.begin() + static_cast<std::ptrdiff_t>(kept), std::greater(),
                                  &Step::weight);
        std::vector<Account> longer;
        for (const Step& step : std::span(steps).first(kept)) {
            longer.push_back({step.account->rows, step.weight});
            longer.back().rows.push_back(step.next);
        }
        accounts = std::move(longer);
    }
    return accounts;
}

// Whether they are the white keys from C, or any degrees without a skip.
bool go_by_step(std::span<const Pitch> pitches, bool from_c) {
    constexpr std::array<int, 12> degrees{0, -9, 1, -9, 2, 3, -9, 4, -9, 5, -9, 6};
    const auto degree = [&](std::size_t row) {
        return pitches[row].midi / 12 * 7 + degrees.at(pitches[row].midi % 12);
    };
    if (from_c && pitches[0] != Pitch{}) return false;
    for (std::size_t row = 1; row < pitches.size(); ++row) {
        const int climb = degree(row) - degree(row - 1);
        if ((from_c ? climb : std::abs(climb)) != 1 || degrees.at(pitches[row].midi % 12) < 0) return false;
    }
    return true;
}

// All accounts that come to the same pitches.
struct Outcome {
    double weight = 0;
    double best_weight = 0;
    bool drums = false;
    bool contradicted = false;  // in the best account
};

class Outcomes {
public:
    explicit Outcomes(std::span<const Spelling> labels) : labels_(labels), best_odds_(labels.size()) {
        for (const NameSystem& system : vocabulary()) weigh(system);
    }

    const std::map<std::vector<Pitch>, Outcome>& all() const { return outcomes_; }

    // The odds of the labels if they are other words.
    double other_odds() const {
        double odds = 1;
        for (std::size_t row = 0; row < labels_.size(); ++row) {
            // A row without a label speaks no more for other words than for names.
            odds *=
                std::lerp(1., stray_odds, labels_[row].chance_of(U"").whole) + borrowed_word_share * best_odds_[row];
        }
        return odds;
    }

private:
    void weigh(const NameSystem& system) {
        std::vector<std::vector<Candidate>> rows;
        double most = system.share;
        for (std::size_t row = 0; row < labels_.size(); ++row) {
            rows.push_back(candidates_for(labels_[row], system));
            const double best = std::ranges::max(rows.back(), {}, &Candidate::odds).odds;
            best_odds_[row] = std::max(best_odds_[row], best);
            most *= best;
        }
        if (most < negligible_weight * unknown_share * other_odds()) return;
        for (const bool rising : {true, false}) {
            if (system.kind == Kind::drums && !rising) continue;
            for (const Account& account : best_accounts(rows, system, rising)) add(account, system);
        }
    }

    void add(const Account& account, const NameSystem& system) {
        std::vector<std::u32string> words;
        std::vector<NoteName> names;
        for (const Candidate* row : account.rows) {
            words.push_back(row->word);
            names.push_back(row->name);
        }
        // As for --notes, words that an earlier system knows as well belong to that.
        if (account.weight == 0 || &system_of(words) != &system) return;
        const std::optional<NamedRows> rows = in_octaves(names);
        if (!rows || (system.kind == Kind::degrees && go_by_step(rows->pitches, false))) return;
        double weight = account.weight * (go_by_step(rows->pitches, true) ? usual_scale_odds : 1);
        for (std::size_t row = 1; row < names.size(); ++row) {
            const bool by_marks = names[row].marks != names[row - 1].marks;
            if (by_marks && std::abs(rows->pitches[row].midi - rows->pitches[row - 1].midi) > 12)
                weight *= octave_leap_odds;
        }
        Outcome& outcome = outcomes_[rows->pitches];
        outcome.weight += weight;
        if (weight > outcome.best_weight) outcome = {outcome.weight, weight, rows->drums, is_contradicted(account)};
    }

    bool is_contradicted(const Account& account) const {
        for (std::size_t row = 0; row < labels_.size(); ++row) {
            const Spelling& label = labels_[row];
            if (account.rows[row]->probability < least_own_probability && label.is_legible() &&
                label.chance_of(label.likeliest()).whole > plain_probability)
                return true;
        }
        return false;
    }

    std::span<const Spelling> labels_;
    std::vector<double> best_odds_;  // of each row, in any system
    std::map<std::vector<Pitch>, Outcome> outcomes_;
};

// The odds of labels that run through `words` from any of the first `starts`, which are the less likely the later.
double run_odds(std::span<const Spelling> labels, std::span<const std::u32string> words, std::size_t starts,
                bool rising) {
    double sum = 0;
    for (std::size_t start = 0; start < starts && start + labels.size() <= words.size(); ++start) {
        double odds = 0.5 / static_cast<double>((start + 1) * (start + 1));
        for (std::size_t i = 0; i < labels.size(); ++i)
            odds *= odds_of_word(labels[rising ? i : labels.size() - 1 - i], words[start + i]);
        sum += odds;
    }
    return sum;
}

double counting_odds(std::span<const Spelling> labels, bool rising) {
    // A bar's steps may go on from those of the bar before.
    constexpr std::size_t latest_start = 17;
    std::vector<std::u32string> numbers;
    for (std::size_t number = 0; number <= latest_start + labels.size(); ++number) {
        const std::string digits = std::to_string(number);
        numbers.emplace_back(digits.begin(), digits.end());
    }
    return run_odds(labels, std::span(numbers).subspan(1), latest_start, rising) + run_odds(labels, numbers, 1, rising);
}

// A B C D E F G H is the alphabet, as on a chessboard. A Go board's has no I.
double lettering_odds(std::span<const Spelling> labels, bool rising) {
    double sum = 0;
    for (const std::u32string_view alphabet : {U"abcdefghijklmnopqrstuvwxyz", U"abcdefghjklmnopqrstuvwxyz"}) {
        std::vector<std::u32string> letters;
        for (const char32_t letter : alphabet) letters.emplace_back(1, letter);
        sum += labels.size() > alphabet.find('g') + 1 ? run_odds(labels, letters, 1, rising) : 0;
    }
    return sum;
}

}  // namespace

std::optional<RowLabels> judge_column(std::span<const Spelling> labels) {
    const auto written =
        std::ranges::count_if(labels, [](const Spelling& label) { return label.chance_of(U"").whole < 0.5; });
    if (written < std::min<std::ptrdiff_t>(2, std::ssize(labels)) || labels.empty()) return std::nullopt;
    double counted = 0;
    for (const bool rising : {true, false})
        counted += counted_share * counting_odds(labels, rising) + lettered_share * lettering_odds(labels, rising);
    const Outcomes outcomes(labels);
    const double unknown = unknown_share * outcomes.other_odds();
    double named = 0;
    for (const auto& [pitches, outcome] : outcomes.all()) named += outcome.weight;
    const double total = named + counted + unknown;
    // Ornaments and spare magnets seldom pass for more than one letter.
    const auto is_word = [](const Spelling& label) { return label.is_legible() || label.likeliest().size() > 1; };
    const auto words = std::ranges::count_if(labels, is_word);
    if (named < possibly_names * total) {
        if (counted > unknown || 2 * words <= std::ssize(labels)) return std::nullopt;
        return RowLabels{.understood = false};
    }
    const auto& [pitches, best] =
        *std::ranges::max_element(outcomes.all(), {}, [](const auto& entry) { return entry.second.weight; });
    const double probability = best.weight / total;
    const bool sure = probability >= (go_by_step(pitches, true) ? likely_column : sure_column) && !best.contradicted;
    if (probability < guessable_column && !best.drums) return words < 2 ? std::nullopt : std::optional(RowLabels{});
    return RowLabels{.pitches = pitches, .sure = sure, .drums = best.drums, .probability = probability};
}

bool count_up(std::span<const Spelling> labels) {
    // Two clear numbers fall short of this, and three reach it.
    constexpr double sure_count_odds = 1000;
    const auto unwritten = std::ranges::count_if(labels, [](const Spelling& label) { return label.looks.empty(); });
    return 2 * std::ranges::count_if(labels, &Spelling::is_legible) > std::ssize(labels) - unwritten &&
           counting_odds(labels, true) > sure_count_odds * std::pow(stray_odds, unwritten);
}

}  // namespace notebar
