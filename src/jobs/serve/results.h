#pragma once

#include <condition_variable>
#include <map>
#include <mutex>
#include <thread>

#include "jobs/batch/batch.h"
#include "sound/render/sound_bank.h"

namespace notebar {

// Among the results: what is made on demand, and need not be kept.
constexpr const char* downloads_folder = ".songs";

// Keeps batch's results for a folder up to date, on a fixed number of threads, which bounds the memory that takes.
// With none, a piece is made when it is waited for, or by make_next().
class Results {
public:
    struct Entry {
        Piece piece;
        std::string wanted;  // changes with all that its results depend on
        std::string made;    // what `outcome` was made for; empty until it has been made
        Outcome outcome;
        std::string version;       // the score_stamp of what it shows
        std::string photo;         // its photo_stamp
        bool lacked_room = false;  // the disk was full when it was made
        bool is_being_made = false;
        int waiting = 0;
    };

    Results(const BatchSettings& settings, SoundBank& bank);
    ~Results();

    // Looks at the folder again, and has whatever changed made anew. Throws Failure when it cannot be read.
    void refresh();
    // The same, but only if a file's name, size or time has changed, which takes far less to see.
    void glance();

    // Makes one piece that is out of date, on this thread. False if there is none.
    bool make_next();

    // In the folder's order.
    std::vector<Entry> entries() const;
    // Both throw Refusal when the folder has no such photo. The second waits until its results are up to date.
    Piece piece(const std::filesystem::path& name);
    Outcome outcome(const std::filesystem::path& name);

    // The bytes of one that the outcome names. It is drawn only now, since few are ever looked at. Throws Failure.
    std::string overlay(const std::filesystem::path& name, const std::filesystem::path& file);

private:
    Entry& entry(const std::filesystem::path& name);
    Entry* most_urgent();
    void make(Entry& entry, std::unique_lock<std::mutex>& lock);
    void work();

    SoundBank& bank_;
    std::mutex drawing_;
    std::mutex scanning_;  // so that an older look at the folder never follows a newer one
    std::string listing_;  // at the last look
    mutable std::mutex lock_;
    std::condition_variable changed_;
    BatchSettings settings_;
    std::map<std::filesystem::path, Entry> entries_;
    std::vector<std::filesystem::path> order_;
    bool stopping_ = false;
    std::vector<std::jthread> workers_;
};

// Whether a file of so many bytes can be written there.
bool has_room(const std::filesystem::path& folder, std::size_t bytes);

// Changes when the piece's photo does.
std::string photo_stamp(const Piece& piece);

// Changes when its saved score does; empty when it has none.
std::string score_stamp(const Piece& piece);

}  // namespace notebar
