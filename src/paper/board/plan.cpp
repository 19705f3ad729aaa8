#include <algorithm>
#include <numeric>
#include <set>
#include <tuple>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "paper/board/board.h"
#include "paper/board/fit.h"
#include "paper/board/key.h"
#include "paper/board/magnet_choice.h"
#include "score/names.h"
#include "support/error.h"
#include "support/text.h"

namespace notebar {

namespace {

constexpr std::size_t most_places_named = 4;
// A song that would take more boards gets wider ones, up to so many steps or two measures.
constexpr int handy_boards = 2;
constexpr int widest_handy_board = 24;

int pitch_count(const BoardSettings& settings) {
    return static_cast<int>(row_pitches(settings.notes.pitches).size());
}

// A chromatic scale gets its whole octave.
int rows_for(const BoardSettings& settings, const std::vector<Bar>& bars) {
    if (settings.grid.layout == Layout::staff) return rows_of_a_staff;
    if (settings.grid.rows) return *settings.grid.rows;
    int rows = 0;
    for (const Bar& bar : bars) rows = std::max(rows, bar.rows.value_or(0));
    const auto* scale = std::get_if<Scale>(&settings.notes.pitches);
    if (rows == 0) rows = std::max(usual_rows, scale != nullptr ? static_cast<int>(scale->semitones.size()) : 0);
    if (scale == nullptr && !settings.drums && pitch_count(settings) <= most_rows) rows = pitch_count(settings);
    return std::min(rows, pitch_count(settings));
}

Plan empty_plan(const BoardSettings& settings, int rows) {
    std::vector<Pitch> pitches = row_pitches(settings.notes.pitches);
    if (rows > std::ssize(pitches)) {
        throw UsageError(
            fmt::format("the preset has pitches for only {}, not {}; give it more, or use a smaller --grid",
                        counted(std::ssize(pitches), "row"), rows));
    }
    pitches.resize(rows);
    Plan plan{.layout = settings.grid.layout.value_or(Layout::cells)};
    plan.row_names = row_names(pitches, {.drums = settings.drums}, settings.names, settings.key);
    plan.key = key_to(settings.notes);
    if (plan.layout == Layout::staff) {
        // Each clef names one line: G4 the second, and F3 the fourth. A key's sharps or flats leave it the same clef.
        if (std::abs(pitches.at(4).midi - 67) <= 1) plan.clef = StaffClef::treble;
        if (std::abs(pitches.at(8).midi - 53) <= 1) plan.clef = StaffClef::bass;
    }
    return plan;
}

// Bars that were made for a board stay as they are. A song in measures is laid on the coarsest steps that hold its
// notes, as many measures a page as fill a usual board, or a wider one if it is long. Returns the pages as bars.
Score cut_into_pages(const Score& score, const BoardSettings& settings) {
    const auto suits = [&](const Bar& bar) {
        return bar.steps <= most_steps && settings.grid.steps.value_or(bar.steps) == bar.steps;
    };
    if (!score.metre && std::ranges::all_of(score.bars, suits)) return score;

    std::vector<SongNote> notes = song_notes(score);
    const Metre metre = score.metre.value_or(Metre{});
    const int measure = std::max(1, metre.beats * 4 * score.steps_per_beat / metre.unit);
    int stride = std::gcd(score.steps_per_beat, measure);
    for (const SongNote& note : notes) stride = std::gcd(stride, note.step);
    for (SongNote& note : notes) {
        note.step /= stride;
        note.length = note.written_length() / stride;
        note.written.reset();
    }
    int steps = measure / stride;
    // A measure that is too long is cut, between triplets if it has them.
    if (steps > most_steps)
        steps = steps % 3 == 0 && score.steps_per_beat / stride % 3 == 0 ? most_steps * 3 / 4 : most_steps / 2;
    const int widest = std::clamp(2 * steps, widest_handy_board, most_steps);
    steps *= std::max(1, usual_steps / steps);
    const int last_step = notes.empty() ? 0 : std::ranges::max(notes, {}, &SongNote::step).step;
    while (last_step >= handy_boards * steps && 2 * steps <= widest) steps *= 2;
    return {.steps_per_beat = score.steps_per_beat / stride,
            .instrument = score.instrument,
            .bars = cut_into_bars(notes, {settings.grid.steps.value_or(steps)}, 0, score.instrument)};
}

// Puts a song's notes on pages, and keeps account of what does not go.
class Planner {
public:
    Planner(const BoardSettings& settings, int rows)
        : choice_(settings.notes, rows, settings.drums),
          has_strips_(settings.grid.layout.value_or(Layout::cells) == Layout::cells) {}

    PlanPage place(const Bar& bar, Instrument instrument, std::size_t page_number) {
        PlanPage page{bar.steps};
        std::vector<double> wanted;  // for each magnet, the length that it should have and lacks, or 0
        std::set<std::tuple<int, Pitch, bool>> seen;
        for (const SongNote& note : song_notes({.instrument = instrument, .bars = {bar}})) {
            // Two instruments in unison share a magnet.
            if (!seen.emplace(note.step, note.pitch, note.instrument.drums).second) continue;
            const MagnetChoice::Option* option = choice_.best(note, note.step, page.magnets);
            if (option == nullptr) {
                const bool has_row = choice_.best(note) != nullptr;
                misfits_[{note.pitch, sound_name(note.pitch, note.instrument) +
                                          (has_row ? " needs a cell that is taken" : " does not fit the board")}]
                    .push_back(fmt::format("bar {} step {}", page_number, note.step + 1));
                other_kit_ = other_kit_ || note.instrument.drums;
                continue;
            }
            page.magnets.push_back(option->magnet);
            page.magnets.back().cell.step = note.step;
            wanted.push_back(
                option->note.length == note.written_length() || note.instrument.drums ? 0 : note.written_length());
        }
        for (std::size_t i = 0; i < wanted.size(); ++i) {
            if (wanted[i] > 0 && !(has_strips_ && lengthen(page, page.magnets[i], wanted[i]))) ++other_lengths_;
        }
        return page;
    }

    void report(Plan& plan, const BoardSettings& settings) const {
        for (const auto& [what, places] : misfits_) {
            const std::size_t named = std::min(places.size(), most_places_named);
            plan.warnings.push_back(
                fmt::format("{}, and is left out: {}{}", what.second, fmt::join(std::span(places).first(named), ", "),
                            named < places.size() ? fmt::format(" and {} more", places.size() - named) : ""));
        }
        if (other_kit_ && !settings.drums)
            plan.warnings.emplace_back("drums need a board of their own: --preset drums");
        if (other_lengths_ > 0) {
            plan.remarks.push_back(
                fmt::format("the board plays {} longer or shorter than the song has{}", counted(other_lengths_, "note"),
                            settings.notes.shapes.empty() ? "; with --preset rhythm, shapes are lengths" : ""));
        }
    }

private:
    // Makes a strip of the magnet, as far as the page and the row's next magnet let it. Returns whether that is exact.
    bool lengthen(const PlanPage& page, Magnet& magnet, double length) const {
        int room = page.steps - magnet.cell.step;
        for (const Magnet& other : page.magnets) {
            if (other.cell.row == magnet.cell.row && other.cell.step > magnet.cell.step)
                room = std::min(room, other.cell.step - magnet.cell.step);
        }
        const int steps = std::min(room, static_cast<int>(std::lround(length)));
        if (steps < 2 || !choice_.may_be_strip(magnet)) return false;
        magnet.length = steps;
        magnet.shape = Shape::other;
        return steps == length;
    }

    MagnetChoice choice_;
    bool has_strips_;
    std::map<std::pair<Pitch, std::string>, std::vector<std::string>> misfits_;
    bool other_kit_ = false;
    int other_lengths_ = 0;
};

bool has_rest(const PlanPage& page) {
    std::set<int> steps;
    for (const Magnet& magnet : page.magnets) steps.insert(magnet.cell.step);
    return std::ssize(steps) < page.steps;
}

bool look_alike(const PlanPage& one, const PlanPage& other) {
    const auto look = [](const Magnet& magnet) {
        return std::tuple(magnet.cell, magnet.length, magnet.color, magnet.shape);
    };
    return one.steps == other.steps && std::ranges::equal(one.magnets, other.magnets, {}, look, look);
}

void keep_each_board_once(Plan& plan) {
    std::vector<PlanPage> boards;
    for (const PlanPage& page : plan.pages) {
        const auto same = std::ranges::find_if(boards, [&](const PlanPage& board) { return look_alike(board, page); });
        plan.order.push_back(static_cast<int>(same - boards.begin()) + 1);
        if (same == boards.end()) boards.push_back(page);
    }
    plan.pages = std::move(boards);
    if (plan.order.size() == plan.pages.size()) return plan.order.clear();
    plan.remarks.push_back(
        fmt::format("a board that is repeated is printed once; photos of them play the song with --bars {}",
                    fmt::join(plan.order, ",")));
}

}  // namespace

Plan blank_board(const BoardSettings& settings) {
    Plan plan = empty_plan(settings, rows_for(settings, {}));
    plan.pages.push_back({settings.grid.steps.value_or(usual_steps)});
    return plan;
}

Plan plan_song(const Score& score, const BoardSettings& settings) {
    const int rows = rows_for(settings, score.bars);
    Plan plan = empty_plan(settings, rows);
    const Score pages = cut_into_pages(score, settings);
    plan.steps_per_beat = pages.steps_per_beat;
    Planner planner(settings, rows);
    for (const Bar& bar : pages.bars) plan.pages.push_back(planner.place(bar, pages.instrument, plan.pages.size() + 1));
    planner.report(plan, settings);
    keep_each_board_once(plan);
    if (!plan.warnings.empty() && !settings.drums) {
        if (auto advice = fitting_advice(song_notes(score), settings, plan.pages.front().steps, rows)) {
            plan.warnings.push_back(*advice);
        }
    }
    if (plan.layout == Layout::staff && std::ranges::any_of(plan.pages, has_rest)) {
        plan.remarks.emplace_back("a staff has no empty steps, so it plays these notes one straight after another");
    }
    return plan;
}

}  // namespace notebar
