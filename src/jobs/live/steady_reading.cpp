#include "jobs/live/steady_reading.h"

#include <fmt/format.h>

#include <algorithm>

namespace notebar {
namespace {

// In seconds. Four frames at 30 a second: longer than a blurred hand takes to cross a cell, and with the sound's own
// delay still well under 0.3.
constexpr double settling = 0.09;
// A faint magnet, or any magnet's colour and shape, may be read now one way, now another. Such a change has to last
// longer, unless a hand has just been there.
constexpr float plain_confidence = 0.85F;
constexpr double settling_when_unsure = 1;
constexpr double just_touched = 0.5;
constexpr double settling_of_doubts = 0.6;

const Magnet* magnet_at(const Reading& reading, Cell cell) {
    const auto found = std::ranges::find(reading.magnets, cell, &Magnet::cell);
    return found == reading.magnets.end() ? nullptr : &*found;
}

std::string looks_of(const Magnet* magnet) {
    return magnet == nullptr ? "empty"
                             : fmt::format("{} {} {} {}", static_cast<int>(magnet->color),
                                           static_cast<int>(magnet->shape), magnet->length, magnet->semitones);
}

auto signature_of(const StaffFacts& staff) {
    return std::tie(staff.clefs, staff.sharps, staff.steps_per_beat);
}

std::string doubts_of(const Reading& reading) {
    std::string text = "doubts:";
    for (const Doubt& doubt : reading.doubts) {
        const Cell cell = doubt.cell.value_or(Cell{-1, -1});
        text += fmt::format("{} {} {};", static_cast<int>(doubt.kind), cell.step, cell.row);
    }
    return text;
}

}  // namespace

bool SteadyReading::Wait::has_lasted(const std::string& current, double seconds, double least) {
    if (current != proposal) *this = {current, seconds};
    return seconds - since >= least;
}

bool SteadyReading::update(const Reading& seen, const std::function<bool(Cell)>& hidden, double seconds) {
    std::vector<Cell> cells;
    for (int step = 0; step < steady_.steps; ++step) {
        for (int row = 0; row < steady_.rows; ++row) cells.push_back({step, row});
    }
    const bool in_view = std::ranges::none_of(cells, hidden);

    // A staff has another number of steps for every magnet that is added.
    resized_ = seen.steps != steady_.steps || seen.rows != steady_.rows;
    if (size_.has_lasted(fmt::format("{} {} {}", seen.steps, seen.rows, in_view), seconds, settling) && resized_ &&
        in_view) {
        *this = SteadyReading(seen);
        return true;
    }
    if (resized_) return false;

    bool changed = false;
    for (const Cell cell : cells) changed = update_cell(cell, seen, hidden(cell), seconds) || changed;
    std::ranges::sort(steady_.magnets, {},
                      [](const Magnet& magnet) { return std::pair(magnet.cell.step, magnet.cell.row); });
    const std::string doubts = in_view ? doubts_of(seen) : "";
    if (doubts_.has_lasted(doubts, seconds, settling_of_doubts) && in_view && doubts != doubts_of(steady_)) {
        steady_.doubts = seen.doubts;
        changed = true;
    }
    if (in_view && seen.staff && steady_.staff && signature_of(*seen.staff) != signature_of(*steady_.staff)) {
        steady_.staff = seen.staff;
        changed = true;
    }
    return changed;
}

bool SteadyReading::update_cell(Cell cell, const Reading& seen, bool hidden, double seconds) {
    const std::pair key(cell.step, cell.row);
    const Magnet* held = magnet_at(steady_, cell);
    const Magnet* now = magnet_at(seen, cell);
    if (hidden) last_hidden_[key] = seconds;
    // A magnet astride two cells stays in the one where it was first taken.
    const bool astride = std::ranges::any_of(seen.doubts, [&](const Doubt& doubt) {
        return doubt.cell && doubt.other_cell && (doubt.cell == cell || doubt.other_cell == cell) &&
               magnet_at(steady_, *doubt.other_cell) != nullptr && magnet_at(seen, *doubt.other_cell) == nullptr;
    });
    if (hidden || astride || looks_of(held) == looks_of(now)) {
        cells_.erase(key);
        return false;
    }

    const bool restyled = held != nullptr && now != nullptr;
    const bool unsure = restyled || (held != nullptr ? held : now)->confidence < plain_confidence;
    const bool touched = last_hidden_.contains(key) && seconds - last_hidden_[key] < just_touched;
    const std::string proposal = restyled ? looks_of(now) : now != nullptr ? "magnet" : "empty";
    if (!cells_[key].has_lasted(proposal, seconds, unsure && !touched ? settling_when_unsure : settling)) return false;
    std::erase_if(steady_.magnets, [cell](const Magnet& magnet) { return magnet.cell == cell; });
    if (now != nullptr) steady_.magnets.push_back(*now);
    cells_.erase(key);
    return true;
}

}  // namespace notebar
