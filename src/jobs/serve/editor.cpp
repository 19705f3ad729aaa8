#include "jobs/serve/editor.h"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "jobs/batch/cards.h"
#include "jobs/serve/bar_edits.h"
#include "jobs/serve/http.h"
#include "jobs/serve/rereading.h"
#include "jobs/song/saved_scores.h"
#include "photo/load/encode.h"
#include "photo/load/load.h"
#include "score/score_json.h"
#include "support/output_file.h"

namespace notebar {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t longest_history = 2000;

[[noreturn]] void throw_overtaken() {
    throw Refusal(HttpStatus::conflict,
                  "Someone else has just changed this board, so your change was not made. Look at it again.");
}

// A name that nothing has, not even a link that leads nowhere.
fs::path new_score_file(const fs::path& photo, const fs::path& stem) {
    for (int number = 0;; ++number) {
        const std::string name =
            number == 0 ? stem.string() : photo.filename().string() + (number > 1 ? fmt::format("-{}", number) : "");
        fs::path file = photo.parent_path() / (name + ".json");
        if (std::error_code missing; !fs::exists(fs::symlink_status(file, missing))) return file;
    }
}

std::optional<int> size_given(const nlohmann::json& change, const char* name) {
    if (change.value(name, nlohmann::json()).is_null()) return std::nullopt;
    const int count = change[name];
    if (count >= 1 && count <= max_grid_side) return count;
    throw Refusal(HttpStatus::bad_request, fmt::format("A board has 1 to {} {}.", max_grid_side, name));
}

}  // namespace

// A photo's score while it is changed. The file may hold the bars of other photos too.
class Editor::Draft {
public:
    Draft(const Piece& piece, const Preset& preset) : photo(photos_of(piece).at(0)), input_(piece.inputs.at(0)) {
        if (!piece.error.empty()) throw Failure(piece.error);
        file = is_saved() ? input_.path : new_score_file(photo, piece.stem);
        if (is_saved()) text = as_text(input_.read());
        try {
            stored = is_saved() ? parse_score(as_byte_view(text)) : StoredScore{read_photo(photo, preset)};
            if (!is_saved()) text = written();
        } catch (const Failure&) {
            // Only reading it anew can help.
            stored = {};
        }
    }

    bool is_saved() const { return input_.kind == InputKind::score; }
    bool is_own(const Bar& bar) const { return !input_.holds_others || is_from_photo(bar, photo); }
    std::string written() const { return score_json(stored.score, stored.muted_bars); }

    std::vector<Bar> own_bars() const {
        std::vector<Bar> bars;
        std::ranges::copy_if(stored.score.bars, std::back_inserter(bars), [&](const Bar& bar) { return is_own(bar); });
        return bars;
    }

    Bar& bar_on_the_page(int index, const std::string& grid) {
        for (Bar& bar : stored.score.bars) {
            if (is_own(bar) && index-- == 0 && grid_mark(bar) == grid) return bar;
        }
        throw_overtaken();
    }

    void replace_own_bars(Score read) {
        std::vector<Bar>& bars = stored.score.bars;
        if (bars.empty()) {
            stored.score = std::move(read);
            return;
        }
        const auto own = [&](const Bar& bar) { return is_own(bar); };
        const auto place = std::ranges::find_if(bars, own) - bars.begin();
        std::erase_if(bars, own);
        bars.insert(bars.begin() + place, read.bars.begin(), read.bars.end());
    }

    fs::path photo;
    fs::path file;
    std::string text;  // of the file, or of the photo's reading while there is none
    StoredScore stored;

private:
    Input input_;
};

void Editor::read_anew(Draft& draft, const nlohmann::json& change) const {
    const std::vector<Bar> shown = draft.own_bars();
    const std::string what = change.at("do");
    Preset preset = as_shown(preset_, shown);
    if (what == "turn") return draft.replace_own_bars(read_turned(draft.photo, preset, shown));
    if (what == "reset") return draft.replace_own_bars(read_photo(draft.photo, preset_));
    if (what == "marks") {
        preset.grid.marks = Marks::any;
        return draft.replace_own_bars(read_photo(draft.photo, preset));
    }
    if (what != "corners") throw Refusal(HttpStatus::bad_request, "There is no such change.");
    Corners corners;
    for (std::size_t i = 0; i < corners.size(); ++i)
        corners[i] = {change.at("corners").at(i).at(0), change["corners"][i].at(1)};
    preset.grid.steps = size_given(change, "steps");
    preset.grid.rows = size_given(change, "rows");
    draft.replace_own_bars(in_place_among(shown, read_between(draft.photo, preset, corners)));
}

// What a place held before it was tapped off: by Undo's memory, or after a restart by the photo.
std::vector<Note> Editor::former_notes(const Piece& piece, const Bar& bar, Cell cell, bool in_photo) const {
    std::vector<Note> notes;
    const auto take_from = [&](const Score& score) {
        for (const Bar& old : score.bars) {
            if (notes.empty() && old.picture == bar.picture && has_same_places(old, bar))
                notes = notes_at(old, cell, preset_.notes);
        }
    };
    for (auto back = history_.size(); back-- > 0 && notes.empty();) {
        const Step& step = history_[back];
        if (step.name == piece.name && step.removed == cell) take_from(parse_score(as_byte_view(step.before)).score);
    }
    try {
        if (notes.empty() && in_photo) take_from(read_photo(photos_of(piece).at(0), as_shown(preset_, {&bar, 1})));
    } catch (const Failure&) {
        // A plain note will do.
    }
    return notes;
}

void Editor::alone(const std::function<void()>& work) {
    const std::scoped_lock lock(editing_);
    results_.glance();
    work();
}

void Editor::apply(const fs::path& name, const std::string& author, const nlohmann::json& change) {
    const std::scoped_lock lock(editing_);
    results_.glance();
    const Piece piece = results_.piece(name);
    const std::string what = change.at("do");
    if (what == "undo") return undo(piece, author);

    Draft draft(piece, preset_);
    // Writing it would drop a person's comments and keys of their own.
    bool holds_work = draft.is_saved() && draft.text != draft.written();
    const bool anew = what != "add" && what != "remove" && what != "accept";
    if (anew) {
        if (change.at("version") != score_stamp(piece)) throw_overtaken();
        const auto wrote_it = [&](const Step& step) { return step.read_anew && step.after == draft.text; };
        holds_work = draft.is_saved() && std::ranges::none_of(history_, wrote_it);
        read_anew(draft, change);
    } else if (Bar& bar = draft.bar_on_the_page(change.at("bar"), change.at("grid")); what == "accept") {
        accept_doubt(bar, change.at("doubt").get<std::string>(), preset_.notes);
    } else {
        const Cell cell{change.at("step"), change.at("row")};
        const std::vector<Note> former =
            what == "add" ? former_notes(piece, bar, cell, change.value("magnet", false)) : std::vector<Note>();
        set_note(bar, cell, what == "add", preset_.notes, former);
        if (what == "add" && change.contains("length")) set_length(bar, cell, change["length"], preset_.notes);
    }
    const std::string after = draft.written();
    if (after == draft.text) return;
    if (holds_work) keep_old_copy(draft.file, draft.text);
    write_file(draft.file, after);
    const std::scoped_lock history(history_lock_);
    history_.push_back({name, author, draft.text, after, !draft.is_saved(), anew});
    if (what == "remove") history_.back().removed = Cell{change["step"], change["row"]};
    if (history_.size() > longest_history) history_.pop_front();
}

void Editor::undo(const Piece& piece, const std::string& author) {
    const auto last = std::find_if(history_.rbegin(), history_.rend(),
                                   [&](const Step& step) { return step.name == piece.name && step.author == author; });
    if (last == history_.rend()) throw Refusal(HttpStatus::conflict, "There is nothing of yours to undo here.");
    Draft draft(piece, preset_);
    if (draft.is_saved() && draft.text == last->after) {
        if (last->made_the_file) fs::remove(draft.file);
        if (!last->made_the_file) write_file(draft.file, last->before);
    } else {
        std::vector<Bar>& bars = draft.stored.score.bars;
        const std::vector<Bar> after = parse_score(as_byte_view(last->after)).score.bars;
        if (last->read_anew || !std::ranges::equal(bars, after, {}, grid_mark, grid_mark))
            throw Refusal(HttpStatus::conflict,
                          "Someone else has changed this board since, and undoing would lose their change.");
        if (draft.is_saved() && draft.text != draft.written()) keep_old_copy(draft.file, draft.text);
        const std::vector<Bar> before = parse_score(as_byte_view(last->before)).score.bars;
        for (std::size_t i = 0; i < bars.size(); ++i) revert(bars[i], before.at(i), after[i]);
        write_file(draft.file, draft.written());
    }
    const std::scoped_lock history(history_lock_);
    history_.erase(std::prev(last.base()));
}

std::set<fs::path> Editor::undoable(const std::string& author) const {
    const std::scoped_lock lock(history_lock_);
    std::set<fs::path> names;
    for (const Step& step : history_) {
        if (step.author == author) names.insert(step.name);
    }
    return names;
}

Bytes Editor::upright_picture(const fs::path& name) {
    const std::scoped_lock lock(editing_);
    const Draft draft(results_.piece(name), preset_);
    const Turn turn = as_shown(preset_, draft.own_bars()).grid.turn();
    return encode_jpeg(load_photo(draft.photo, {.rotate = turn.clockwise, .mirror = turn.mirror}).pixels);
}

}  // namespace notebar
