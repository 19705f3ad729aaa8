#include "jobs/live/player_controls.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "score/limits.h"

namespace notebar {
namespace {

constexpr double tempo_notch = 5;

void save_bar(PlayerControls& controls, std::size_t index) {
    if (!controls.live_bar) {
        controls.answer = "there is no bar to save yet";
        return;
    }
    controls.slots_before = controls.slots;
    controls.answer =
        fmt::format("saved in slot {}{}", index + 1, controls.slots[index].bar ? "; u brings back the old bar" : "");
    controls.slots[index] = {controls.live_bar, true};
}

void switch_slot(PlayerControls& controls, std::size_t index) {
    Slot& slot = controls.slots[index];
    slot.on = slot.bar && !slot.on;
    controls.answer = slot.bar ? fmt::format("slot {} is {}", index + 1, slot.on ? "on" : "off")
                               : fmt::format("slot {0} is empty; s {0} saves this bar in it", index + 1);
}

}  // namespace

void PlayerControls::press(char key) {
    answer.clear();
    const bool saving = std::exchange(choosing_slot, false);
    if (key >= '1' && key < '1' + std::ssize(slots)) return (saving ? save_bar : switch_slot)(*this, key - '1');
    switch (key) {
        case '+':
        case '=':
            song.tempo = std::min(song.tempo + tempo_notch, max_tempo);
            break;
        case '-':
        case '_':
            song.tempo = std::max(song.tempo - tempo_notch, min_tempo);
            break;
        case 's':
            choosing_slot = true;
            answer = "save in which slot? Press 1 to 8";
            break;
        case 'm':
        case '\t':
            plays_slots = !plays_slots;
            break;
        case 'c':
            if (slots != Slots{}) slots_before = std::exchange(slots, {});
            plays_slots = false;
            answer = "the slots are cleared; u brings them back";
            break;
        case 'u':
            std::swap(slots, slots_before);
            break;
        default:
            break;
    }
}

Score PlayerControls::score() const {
    Score score = song;
    if (plays_slots) score.bars = slot_bars(slots, true);
    if (!plays_slots && live_bar) score.bars = {*live_bar};
    return score;
}

}  // namespace notebar
