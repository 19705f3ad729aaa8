#include "paper/board/fit.h"

#include <fmt/format.h>

#include <algorithm>
#include <climits>
#include <set>

#include "paper/board/magnet_choice.h"
#include "score/keys.h"
#include "score/names.h"

namespace notebar {
namespace {

// A board with gaps in its scale is harder to learn from, but one taller than this is harder to draw.
constexpr int most_rows_of_a_scale = 15;
constexpr int fewest_fitted_rows = 5;

using PitchCounts = std::map<int, int>;

PitchCounts count_pitches(const std::vector<SongNote>& notes, bool drums) {
    PitchCounts counts;
    for (const SongNote& note : notes) {
        if (note.instrument.drums == drums) ++counts[note.pitch.midi];
    }
    return counts;
}

struct Fit {
    int transpose = 0;
    int left_out = 0;
};

// The smallest transposition that leaves out the fewest notes.
Fit best_fit(const PitchCounts& pitch_counts, const MagnetChoice& choice) {
    Fit best{.left_out = INT_MAX};
    for (int size = 0; size <= highest_pitch.midi; ++size) {
        for (const int transpose : {size, -size}) {
            Fit fit{transpose};
            for (const auto& [midi, count] : pitch_counts) {
                if (choice.best({.pitch = {midi + transpose}}) == nullptr) fit.left_out += count;
            }
            if (fit.left_out < best.left_out) best = fit;
        }
    }
    return best;
}

int tallest_board(const BoardSettings& settings) {
    return std::min(most_rows, static_cast<int>(row_pitches(settings.notes.pitches).size()));
}

BoardFit moved_onto_rows(const PitchCounts& counts, const BoardSettings& settings) {
    const std::optional<int> given = settings.grid.layout == Layout::staff ? rows_of_a_staff : settings.grid.rows;
    BoardFit fit{settings.notes.pitches, given.value_or(usual_rows), 0, settings.drums};
    int left_out = INT_MAX;
    const int tallest = std::min<int>(given.value_or(most_rows), static_cast<int>(row_pitches(fit.pitches).size()));
    for (int rows = given.value_or(std::min(usual_rows, tallest)); rows <= tallest && left_out > 0; ++rows) {
        const Fit best = settings.drums ? Fit{} : best_fit(counts, MagnetChoice(settings.notes, rows, false));
        if (best.left_out >= left_out) continue;
        left_out = best.left_out;
        std::tie(fit.rows, fit.transpose) = std::pair(settings.drums ? tallest : rows, best.transpose);
    }
    return fit;
}

bool is_in_scale(int midi, int sharps) {
    return ((midi * 7 - sharps + 1) % 12 + 12) % 12 < 7;
}

std::vector<Pitch> rows_for_song(const PitchCounts& counts, int sharps, std::optional<int> given, bool drums) {
    std::vector<std::pair<int, int>> commonest_first(counts.begin(), counts.end());
    std::ranges::stable_sort(commonest_first, std::greater(), &std::pair<int, int>::second);
    commonest_first.resize(std::min<std::size_t>(counts.size(), given.value_or(most_rows)));
    std::set<Pitch> rows;
    for (const auto& [midi, count] : commonest_first) rows.insert({midi});
    std::set<Pitch> filled = rows;
    for (int midi = rows.begin()->midi; midi < rows.rbegin()->midi; ++midi) {
        // Only a gap is filled: a raised note of the tune may stand in for the scale's.
        const auto above = rows.lower_bound({midi});
        if (above->midi != midi && above->midi - std::prev(above)->midi > 2 && is_in_scale(midi, sharps))
            filled.insert({midi});
    }
    if (!drums && std::ssize(filled) <= given.value_or(most_rows_of_a_scale)) rows = filled;
    for (const int way : {1, -1}) {
        for (int midi = rows.rbegin()->midi;
             std::ssize(rows) < given.value_or(fewest_fitted_rows) && midi >= 0 && midi <= highest_pitch.midi;
             midi += way) {
            if (is_in_scale(midi, sharps)) rows.insert({midi});
        }
    }
    return {rows.begin(), rows.end()};
}

}  // namespace

BoardFit fit_board(const Score& score, const BoardSettings& settings) {
    const std::vector<SongNote> notes = song_notes(score);
    const PitchCounts counts = count_pitches(notes, false);
    if (notes.empty() || !settings.notes.follow_labels || settings.grid.layout == Layout::staff)
        return moved_onto_rows(counts, settings);
    const bool drums = counts.empty();
    const Key key = opening_key(score);
    const std::vector<Pitch> rows =
        rows_for_song(drums ? count_pitches(notes, true) : counts, key.sharps, settings.grid.rows, drums);
    return {rows, static_cast<int>(rows.size()), 0, drums, key};
}

std::optional<std::string> fitting_advice(const std::vector<SongNote>& notes, const BoardSettings& settings, int steps,
                                          int rows) {
    const PitchCounts pitch_counts = count_pitches(notes, false);
    const auto fit_with = [&](int row_count) {
        return best_fit(pitch_counts, MagnetChoice(settings.notes, row_count, false));
    };
    const auto flag = [&](const Fit& fit) {
        return fmt::format("--transpose {}", settings.transposed + fit.transpose);
    };
    const Fit fit = fit_with(rows);
    if (fit.left_out == 0)
        return fit.transpose == 0 ? std::nullopt : std::optional(flag(fit) + " would fit every note");

    std::string advice = "no --transpose alone fits every note";
    if (fit.transpose != 0) advice += fmt::format(" ({} leaves out the fewest: {})", flag(fit), fit.left_out);
    const int tallest = settings.grid.layout == Layout::staff ? rows : tallest_board(settings);
    for (int more = rows + 1; more <= tallest; ++more) {
        const Fit taller = fit_with(more);
        if (taller.left_out > 0) continue;
        return fmt::format("{}; --grid {}x{}{} would, and --fit chooses a board for you{}", advice, steps, more,
                           taller.transpose == 0 ? "" : " " + flag(taller),
                           more > most_rows_of_a_scale ? "; --melody or --track takes one part of the song" : "");
    }
    if (std::ssize(pitch_counts) > most_rows)
        return advice + "; the song has more pitches than a board has rows, so try --melody --fit, --track or --bars";
    return advice + (settings.notes.follow_labels ? "; --fit" : "; --fit without --preset and --notes") +
           " names the rows to suit the song, and --melody or --track takes one part of it";
}

}  // namespace notebar
