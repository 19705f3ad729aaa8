#pragma once

#include <condition_variable>
#include <map>
#include <mutex>
#include <thread>

#include "jobs/batch/batch.h"
#include "sound/render/sound_bank.h"

namespace notebar {

// Keeps batch's results for a folder up to date, on a fixed number of threads, which bounds the memory that takes.
class Results {
public:
    struct Entry {
        Piece piece;
        std::string wanted;  // changes with all that its results depend on
        std::string made;    // what `outcome` was made for; empty until it has been made
        Outcome outcome;
        std::string version;  // the score_stamp of what it shows
        bool is_being_made = false;
        int waiting = 0;
    };

    Results(const BatchSettings& settings, SoundBank& bank);
    ~Results();

    // Looks at the folder again, and has whatever changed made anew. Throws Failure when it cannot be read.
    void refresh();
    void use(const BatchSettings& settings);

    // In the folder's order.
    std::vector<Entry> entries() const;
    // Both throw Refusal when the folder has no such photo. The second waits until its results are up to date.
    Piece piece(const std::filesystem::path& name);
    Outcome outcome(const std::filesystem::path& name);

private:
    Entry& entry(const std::filesystem::path& name);
    Entry* most_urgent();
    void work();

    SoundBank& bank_;
    std::mutex scanning_;  // so that an older look at the folder never follows a newer one
    BatchSettings asked_;
    mutable std::mutex lock_;
    std::condition_variable changed_;
    BatchSettings settings_;  // those of each entry's `wanted`
    std::map<std::filesystem::path, Entry> entries_;
    std::vector<std::filesystem::path> order_;
    bool stopping_ = false;
    std::vector<std::jthread> workers_;
};

// Changes when the piece's photo does.
std::string photo_stamp(const Piece& piece);

// Changes when its saved score does; empty when it has none.
std::string score_stamp(const Piece& piece);

}  // namespace notebar
