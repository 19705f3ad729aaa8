#include "photo/labels/column.h"

#include <algorithm>
#include <numeric>

#include "score/note_names.h"

namespace notebar {
namespace {

// A note is a step of the scale and a sign.
constexpr int note_count = steps_an_octave * sign_count;
using NoteOdds = std::array<double, note_count>;
using Notes = std::vector<int>;

// How usual each is on a board, against a natural: sharps, then flats, from C.
constexpr std::array<std::array<double, steps_an_octave>, 2> sign_odds{
    {{0.25, 0.1, 0.003, 0.35, 0.15, 0.12, 0.003}, {0.003, 0.1, 0.25, 0.003, 0.08, 0.15, 0.35}}};
// How often the next row is so many semitones on, in the way that the column mostly goes.
constexpr std::array<double, 12> interval_shares{0.004, 0.16, 0.48,  0.17,  0.06, 0.04,
                                                 0.006, 0.03, 0.006, 0.012, 0.02, 0.008};
constexpr double falling_share = 0.15;
// The major scale from C is more usual than its steps alone make it.
constexpr double usual_scale_odds = 12;

// The shares of the labels that must read as notes, for the column to look like notes and to be notes.
constexpr float possibly_notes = 0.5F;
constexpr float surely_notes = 0.7F;
// Probabilities of the whole column. The usual scale needs less, since it is played anyway.
constexpr double sure_column = 0.93;
constexpr double likely_column = 0.45;
// However well a note suits its neighbours, it is not sure if its own label gives it less than this.
constexpr double least_own_probability = 0.02;
// The chance of any note, whatever the network says of a strange hand.
constexpr double misreading = 0.001;

int semitones_of(int note) {
    constexpr std::array naturals{0, 2, 4, 5, 7, 9, 11};
    return naturals.at(note % steps_an_octave) + std::array{0, 1, -1}.at(note / steps_an_octave);
}

float note_share(const SeenLabel& label) {
    return 1 - label.of(Word::number) - label.of(Word::other) - label.of(Word::blank);
}

double own_probability(const SeenLabel& label, int note, bool solfege, bool german) {
    const int step = note % steps_an_octave;
    const auto sign = static_cast<std::size_t>(note / steps_an_octave);
    if (solfege || step != static_cast<int>(Word::b))
        return label.words.at(step + (solfege ? steps_an_octave : 0)) * label.signs.at(sign);
    if (!german) return (label.of(Word::b) + label.of(Word::h)) * label.signs.at(sign);
    return label.of(Word::h) * label.signs.at(sign) +
           (sign == static_cast<std::size_t>(Sign::flat) ? label.of(Word::b) : 0);
}

// One way to take the column: in letters or solfege, rising or falling.
class Account {
public:
    Account(std::span<const SeenLabel> labels, bool solfege, bool rising) : solfege_(solfege), rising_(rising) {
        german_ = std::ranges::any_of(labels, [](const SeenLabel& label) { return label.of(Word::h) > 0.5F; });
        for (const SeenLabel& label : labels) {
            NoteOdds& odds = rows_.emplace_back();
            for (int note = 0; note < note_count; ++note) {
                // A label that is missing or no note says nothing.
                const double seen =
                    own_probability(label, note, solfege, german_) + (1 - note_share(label)) / 20 + misreading;
                odds.at(note) =
                    seen *
                    (note < steps_an_octave ? 1 : sign_odds.at(note / steps_an_octave - 1).at(note % steps_an_octave));
            }
        }
    }

    double weight(const Notes& notes) const {
        double product = prior();
        for (std::size_t row = 0; row < notes.size(); ++row)
            product *= rows_[row].at(notes[row]) * (row > 0 ? link(notes[row - 1], notes[row]) : 1);
        return product;
    }

    // The sum over every column of notes, and the weightiest one.
    std::pair<double, Notes> survey() const {
        NoteOdds sums = rows_.front();
        NoteOdds bests = sums;
        std::vector<std::array<int, note_count>> before(rows_.size());
        for (std::size_t row = 1; row < rows_.size(); ++row) {
            NoteOdds next_sums{};
            NoteOdds next_bests{};
            for (int pair = 0; pair < note_count * note_count; ++pair) {
                const int from = pair / note_count;
                const int to = pair % note_count;
                const double factor = link(from, to) * rows_[row][to];
                next_sums[to] += sums[from] * factor;
                if (bests[from] * factor > next_bests[to])
                    std::tie(next_bests[to], before[row][to]) = std::pair(bests[from] * factor, from);
            }
            std::tie(sums, bests) = std::pair(next_sums, next_bests);
        }
        Notes notes(rows_.size());
        notes.back() = static_cast<int>(std::ranges::max_element(bests) - bests.begin());
        for (std::size_t row = notes.size() - 1; row > 0; --row) notes[row - 1] = before[row].at(notes[row]);
        return {prior() * std::accumulate(sums.begin(), sums.end(), 0.0), notes};
    }

    // Whether a label plainly says something else.
    bool contradicts(std::span<const SeenLabel> labels, const Notes& notes) const {
        for (std::size_t row = 0; row < notes.size(); ++row) {
            const auto own = [&](int note) { return own_probability(labels[row], note, solfege_, german_); };
            for (int other = 0; other < note_count && own(notes[row]) < least_own_probability; ++other) {
                if (own(other) > surely_notes) return true;
            }
        }
        return false;
    }

private:
    double prior() const { return rising_ ? 1 - falling_share : falling_share; }
    double link(int from, int to) const {
        return interval_shares.at(((semitones_of(to) - semitones_of(from)) * (rising_ ? 1 : -1) + 24) % 12);
    }

    bool solfege_;
    bool rising_;
    bool german_ = false;
    std::vector<NoteOdds> rows_;
};

// Where the labels give octaves, those that suit the whole column best; unless some plainly say otherwise.
RowLabels with_octaves(std::span<const SeenLabel> labels, const Notes& notes, bool sure) {
    constexpr float plain_octave = 0.9F;
    std::vector<NoteName> names;
    for (const int note : notes) names.push_back({semitones_of(note)});
    const std::optional<std::vector<Pitch>> close = in_octaves(names);
    if (!close) return {};
    const auto numbered = [](const SeenLabel& label) { return label.octaves[0] < 0.5F; };
    if (std::ranges::count_if(labels, numbered) * 3 < std::ssize(labels) &&
        std::ranges::none_of(labels, [&](const SeenLabel& label) { return label.octaves[0] < 0.02F; }))
        return {*close, sure};
    const auto octave_at = [&](std::size_t row, int shift) {
        return ((*close)[row].midi - names[row].semitones) / 12 - 1 + shift;
    };
    std::vector<double> weights;
    for (int shift = -3; shift <= 3; ++shift) {
        double& weight = weights.emplace_back(shift == 0 ? 4 : 1);
        for (std::size_t row = 0; row < names.size(); ++row) {
            const int octave = octave_at(row, shift);
            weight *=
                labels[row].octaves[0] / 4 + (octave > 0 && octave < octave_count ? labels[row].octaves.at(octave) : 0);
        }
    }
    const auto best = std::ranges::max_element(weights);
    bool leaps = false;
    bool all_plain = true;
    for (std::size_t row = 0; row < names.size(); ++row) {
        const auto own = std::ranges::max_element(labels[row].octaves);
        const auto octave = static_cast<int>(own - labels[row].octaves.begin());
        const int suited = octave_at(row, static_cast<int>(best - weights.begin()) - 3);
        const bool plain = octave > 0 && *own > plain_octave;
        names[row].octave = plain ? octave : suited;
        leaps = leaps || names[row].octave != suited;
        all_plain = all_plain && plain;
    }
    sure = sure && (leaps ? all_plain : *best > sure_column * std::accumulate(weights.begin(), weights.end(), 0.0));
    return {in_octaves(names).value_or(*close), sure};
}

// A B C D E F G H is the alphabet, as on a chessboard.
bool is_alphabet(std::span<const SeenLabel> labels) {
    for (std::size_t row = 1; row < labels.size(); ++row) {
        if (labels[row].of(Word::h) * labels[row - 1].of(Word::g) +
                    labels[row].of(Word::g) * labels[row - 1].of(Word::h) >
                0.5F &&
            std::ranges::any_of(labels, [](const SeenLabel& label) { return label.of(Word::b) > 0.5F; }) &&
            labels.size() >= 8)
            return true;
    }
    return false;
}

}  // namespace

std::optional<RowLabels> judge_column(std::span<const SeenLabel> labels) {
    float notes_seen = 0;
    float written = 0;
    for (const SeenLabel& label : labels) {
        notes_seen += note_share(label);
        written += 1 - label.of(Word::blank);
    }
    if (notes_seen < 1.3F || notes_seen < possibly_notes * written || is_alphabet(labels)) return std::nullopt;

    const std::array accounts{Account(labels, false, true), Account(labels, false, false), Account(labels, true, true),
                              Account(labels, true, false)};
    Notes usual(labels.size());
    for (std::size_t row = 0; row < usual.size(); ++row) usual[row] = static_cast<int>(row) % steps_an_octave;
    const auto weight_of = [&](const Notes& notes) {
        double sum = 0;
        for (const Account& account : accounts) sum += account.weight(notes);
        return sum * (notes == usual ? usual_scale_odds : 1);
    };
    Notes best = usual;
    double total = weight_of(usual) * (1 - 1 / usual_scale_odds);
    for (const Account& account : accounts) {
        const auto [sum, notes] = account.survey();
        total += sum;
        if (weight_of(notes) > weight_of(best)) best = notes;
    }
    const double probability = weight_of(best) / total;
    // Smudges and ornaments may lean toward notes, but none of them reads plainly as one.
    const auto is_plain = [](const SeenLabel& label) {
        return *std::max_element(label.words.begin(), label.words.begin() + static_cast<int>(Word::number)) >
               surely_notes;
    };
    if (!(probability >= likely_column))
        return std::ranges::count_if(labels, is_plain) >= 2 ? std::optional(RowLabels{}) : std::nullopt;
    const Account& account =
        *std::ranges::max_element(accounts, {}, [&](const Account& one) { return one.weight(best); });
    const bool clear = best == usual || (probability >= sure_column && notes_seen >= surely_notes * written);
    return with_octaves(labels, best, clear && !account.contradicts(labels, best));
}

}  // namespace notebar
