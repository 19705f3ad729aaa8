#include "jobs/live/slots.h"

#include <fmt/format.h>

#include "score/score_json.h"
#include "support/json.h"
#include "support/output_file.h"

namespace notebar {
namespace {

std::string slot_source(std::size_t index) {
    return fmt::format("slot {}", index + 1);
}

void fill_slots(Slots& slots, const std::vector<Bar>& bars, bool on) {
    for (const Bar& bar : bars) {
        std::size_t index = 0;
        while (index < slots.size() && bar.source != slot_source(index)) ++index;
        if (index == slots.size() || slots[index].bar) {
            throw UsageError("this score was not saved by live, and --save would replace it; choose another name");
        }
        slots[index] = {bar, on};
    }
}

}  // namespace

std::vector<Bar> slot_bars(const Slots& slots, bool on) {
    std::vector<Bar> bars;
    for (std::size_t index = 0; index < slots.size(); ++index) {
        const Slot& slot = slots[index];
        if (slot.bar && slot.on == on) bars.emplace_back(*slot.bar).source = slot_source(index);
    }
    return bars;
}

void save_slots(const std::filesystem::path& file, const Slots& slots, Score song) {
    song.bars = slot_bars(slots, true);
    write_file(file, score_json(song, slot_bars(slots, false)));
}

SavedSlots load_slots(const std::filesystem::path& file) {
    std::error_code missing;
    if (!std::filesystem::is_regular_file(file, missing) || std::filesystem::is_empty(file, missing)) return {};
    return naming_file(file, [&] {
        const StoredScore stored = parse_score(read_file(file, max_json_megabytes), EmptyScore::allowed);
        SavedSlots saved{.song = stored.stated};
        fill_slots(saved.slots, stored.score.bars, true);
        fill_slots(saved.slots, stored.muted_bars, false);
        return saved;
    });
}

}  // namespace notebar
