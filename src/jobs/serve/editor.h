#pragma once

#include <deque>
#include <mutex>
#include <nlohmann/json_fwd.hpp>
#include <set>

#include "jobs/serve/results.h"

namespace notebar {

// Saves each change at once as the score beside its photo, one change at a time, and lets its author take it back.
class Editor {
public:
    // `preset` is the command's own, without the page's choices, so that a saved bar suits the photos around it.
    Editor(Results& results, Preset preset) : results_(results), preset_(std::move(preset)) {}

    // A Change of page/types.js. Throws Refusal if it was meant for a state that someone else has changed.
    void apply(const std::filesystem::path& name, const std::string& author, const nlohmann::json& change);

    // Does what moves files about, while no change is being saved.
    void alone(const std::function<void()>& work);

    // The pieces that have a change of this author's to take back.
    std::set<std::filesystem::path> undoable(const std::string& author) const;

    // The photo as a JPEG, the way up that its bars were read in.
    Bytes upright_picture(const std::filesystem::path& name);

private:
    class Draft;
    struct Step {
        std::filesystem::path name;
        std::string author;
        std::string before;  // the score's text
        std::string after;
        bool made_the_file = false;
        bool read_anew = false;
        std::optional<Cell> removed;
    };

    void undo(const Piece& piece, const std::string& author);
    std::vector<Note> former_notes(const Piece& piece, const Bar& bar, Cell cell, bool in_photo) const;
    void read_anew(Draft& draft, const nlohmann::json& change) const;

    Results& results_;
    Preset preset_;
    std::mutex editing_;
    mutable std::mutex history_lock_;
    std::deque<Step> history_;  // changed only under both locks
};

}  // namespace notebar
