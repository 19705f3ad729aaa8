#include "jobs/serve/results.h"

#include <fmt/format.h>

#include <algorithm>

#include "jobs/batch/cards.h"
#include "jobs/batch/piece_maker.h"
#include "jobs/batch/record.h"
#include "jobs/serve/http.h"
#include "support/output_file.h"
#include "support/text.h"

namespace notebar {

namespace {

// More than any one piece's results.
constexpr std::size_t room_for_results = 1 << 20;

std::string listing_of(const std::filesystem::path& folder) {
    std::string listing;
    std::error_code missing;
    for (const std::filesystem::directory_entry& entry : std::filesystem::directory_iterator(folder, missing)) {
        if (entry.is_directory(missing)) continue;
        listing += fmt::format("{} {} {}\n", entry.path().filename().string(), entry.file_size(missing),
                               entry.last_write_time(missing).time_since_epoch().count());
    }
    return listing;
}

}  // namespace

bool has_room(const std::filesystem::path& folder, std::size_t bytes) try {
    OutputFile::in_folder(folder).write(std::string(bytes, ' '));
    return true;
} catch (const Failure&) {
    return false;
}

std::string photo_stamp(const Piece& piece) {
    return digest(file_state(photos_of(piece).at(0)));
}

std::string score_stamp(const Piece& piece) {
    const Input& input = piece.inputs.at(0);
    try {
        return input.kind == InputKind::score ? digest(as_text(input.read())) : "";
    } catch (const Failure&) {
        return "unreadable";
    }
}

Results::Results(const BatchSettings& settings, SoundBank& bank) : bank_(bank), settings_(settings) {
    // The layers play with the song and not with each board, and the page makes its own sound.
    settings_.arrangement.layers.clear();
    settings_.with_audio = false;
    settings_.with_overlays = false;
    refresh();
    for (int count = 0; count < settings.threads; ++count) workers_.emplace_back([this] { work(); });
}

Results::~Results() {
    const std::scoped_lock lock(lock_);
    stopping_ = true;
    changed_.notify_all();
}

void Results::glance() {
    {
        const std::scoped_lock lock(lock_);
        const auto lacked_room = [](const auto& entry) { return entry.second.lacked_room; };
        if (std::ranges::any_of(entries_, lacked_room) && has_room(settings_.output, room_for_results)) {
            for (auto& [name, entry] : entries_) {
                if (std::exchange(entry.lacked_room, false)) entry.made.clear();
            }
            changed_.notify_all();
        }
    }
    if (const std::scoped_lock scan(scanning_); !listing_.empty() && listing_of(settings_.folder) == listing_) return;
    refresh();
}

void Results::refresh() {
    const std::scoped_lock scan(scanning_);
    std::string listing = listing_of(settings_.folder);
    Messages unshown;
    const std::vector<Piece> pieces =
        pieces_in(scan_folder(settings_.folder, settings_.order, settings_.links), settings_, unshown);
    const std::string settings_print = settings_fingerprint(settings_);
    std::vector<std::string> wanted(pieces.size());
    std::ranges::transform(pieces, wanted.begin(), [&](const Piece& piece) {
        return digest(fmt::format("{} {} {} {} {} {}", settings_print, photo_stamp(piece), score_stamp(piece),
                                  piece.stem.native(), piece.error, piece.inputs[0].warnings.size()));
    });

    const std::scoped_lock lock(lock_);
    listing_ = std::move(listing);
    order_.clear();
    // One that has gone is kept while a thread has a hand on it.
    for (auto& [name, old] : entries_) old.wanted.clear();
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        Entry& current = entries_[order_.emplace_back(pieces[i].name)];
        current.piece = pieces[i];
        if (current.wanted = wanted[i]; current.wanted != current.made) current.photo = photo_stamp(pieces[i]);
        current.outcome.name = pieces[i].name;
    }
    std::erase_if(entries_, [](const auto& old) {
        return old.second.wanted.empty() && !old.second.is_being_made && old.second.waiting == 0;
    });
    changed_.notify_all();
}

std::vector<Results::Entry> Results::entries() const {
    const std::scoped_lock lock(lock_);
    std::vector<Entry> all;
    all.reserve(order_.size());
    for (const std::filesystem::path& name : order_) all.push_back(entries_.at(name));
    return all;
}

Results::Entry& Results::entry(const std::filesystem::path& name) {
    const auto found = entries_.find(name);
    if (found == entries_.end() || found->second.wanted.empty())
        throw Refusal(HttpStatus::not_found, "That photo is not in the folder.");
    return found->second;
}

Piece Results::piece(const std::filesystem::path& name) {
    const std::scoped_lock lock(lock_);
    return entry(name).piece;
}

Outcome Results::outcome(const std::filesystem::path& name) {
    std::unique_lock lock(lock_);
    Entry& awaited = entry(name);
    if (workers_.empty() && awaited.made != awaited.wanted) make(awaited, lock);
    ++awaited.waiting;
    changed_.wait(lock,
                  [&] { return awaited.wanted.empty() || (awaited.made == awaited.wanted && !awaited.is_being_made); });
    --awaited.waiting;
    return entry(name).outcome;
}

std::string Results::overlay(const std::filesystem::path& name, const std::filesystem::path& file) {
    const std::scoped_lock drawing(drawing_);
    BatchSettings once = settings_;
    once.output /= downloads_folder / std::filesystem::path("overlay");
    once.with_overlays = true;
    std::error_code missing;
    std::filesystem::remove_all(once.output, missing);
    make_folder(once.output / records_folder);
    const Outcome outcome = make_piece(piece(name), once, "", bank_);
    if (outcome.overlays.empty()) throw Failure(outcome.error.empty() ? "the photo cannot be read" : outcome.error);
    constexpr std::size_t most_megabytes = 50;
    return std::string(as_text(read_file(once.output / file, most_megabytes)));
}

// One that someone waits for, or else the first in the folder.
Results::Entry* Results::most_urgent() {
    Entry* first = nullptr;
    for (const std::filesystem::path& name : order_) {
        Entry& next = entries_.at(name);
        if (next.made == next.wanted || next.is_being_made) continue;
        if (next.waiting > 0) return &next;
        if (first == nullptr) first = &next;
    }
    return first;
}

void Results::make(Entry& entry, std::unique_lock<std::mutex>& lock) {
    entry.is_being_made = true;
    const Entry task = entry;
    lock.unlock();
    const std::string version = score_stamp(task.piece);
    Outcome outcome = make_piece(task.piece, settings_, settings_fingerprint(settings_), bank_);
    const bool lacked_room = !outcome.error.empty() && !has_room(settings_.output, room_for_results);
    lock.lock();
    entry.lacked_room = lacked_room;
    entry.outcome = std::move(outcome);
    entry.made = task.wanted;
    entry.version = version;
    entry.is_being_made = false;
    changed_.notify_all();
}

bool Results::make_next() {
    std::unique_lock lock(lock_);
    Entry* next = most_urgent();
    if (next != nullptr) make(*next, lock);
    return next != nullptr;
}

void Results::work() {
    std::unique_lock lock(lock_);
    while (true) {
        Entry* next = nullptr;
        changed_.wait(lock, [&] { return stopping_ || (next = most_urgent()) != nullptr; });
        if (stopping_) return;
        make(*next, lock);
    }
}

}  // namespace notebar
