#include "paper/sheet/drum_heads.h"

#include <array>

namespace notebar {

DrumHead drum_head(Pitch drum) {
    constexpr int first_of_kit = 35;
    constexpr std::array<DrumHead, 25> kit{{
        {{'E', 0, 4}},        // acoustic bass drum
        {{'F', 0, 4}},        // bass drum
        {{'C', 0, 5}, true},  // side stick
        {{'C', 0, 5}},        // snare
        {{'B', 0, 4}, true},  // clap
        {{'C', 0, 5}},        // electric snare
        {{'G', 0, 4}},        // low floor tom
        {{'G', 0, 5}, true},  // closed hi-hat
        {{'A', 0, 4}},        // high floor tom
        {{'D', 0, 4}, true},  // pedal hi-hat
        {{'B', 0, 4}},        // low tom
        {{'E', 0, 5}, true},  // open hi-hat
        {{'D', 0, 5}},        // low-mid tom
        {{'E', 0, 5}},        // high-mid tom
        {{'A', 0, 5}, true},  // crash cymbal
        {{'F', 0, 5}},        // high tom
        {{'F', 0, 5}, true},  // ride cymbal
        {{'C', 0, 6}, true},  // Chinese cymbal
        {{'F', 0, 5}, true},  // ride bell
        {{'D', 0, 5}, true},  // tambourine
        {{'C', 0, 6}, true},  // splash cymbal
        {{'A', 0, 4}, true},  // cowbell
        {{'B', 0, 5}, true},  // second crash cymbal
        {{'G', 0, 4}, true},  // vibraslap
        {{'D', 0, 5}, true},  // second ride cymbal
    }};
    const int index = drum.midi - first_of_kit;
    if (index >= 0 && index < static_cast<int>(kit.size())) return kit[index];
    // Hand percussion has no agreed place. Neighbours, such as the high and low bongo, get different ones.
    return {{"CDEFGAB"[drum.midi % 7], 0, 5}};
}

}  // namespace notebar
