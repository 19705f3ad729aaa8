#pragma once

#include <array>
#include <filesystem>
#include <optional>

#include "score/arrange.h"

namespace notebar {

struct Slot {
    std::optional<Bar> bar;
    bool on = false;
    bool operator==(const Slot&) const = default;
};

using Slots = std::array<Slot, 8>;

// The bars of the slots that are on, or of those that are off, in order. Each has "slot N" for its source.
std::vector<Bar> slot_bars(const Slots& slots, bool on);

struct SavedSlots {
    Slots slots;
    SongSettings song;
};

// A score whose bars are the slots that are on; the others are its muted bars. `song` gives tempo and instrument.
void save_slots(const std::filesystem::path& file, const Slots& slots, Score song);

// What save_slots wrote, or no slots if there is no such file. Throws for any other file, so that it is not replaced.
SavedSlots load_slots(const std::filesystem::path& file);

}  // namespace notebar
