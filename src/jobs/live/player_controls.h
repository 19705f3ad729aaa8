#pragma once

#include <string>

#include "jobs/live/slots.h"

namespace notebar {

// What the player has set with the keys, and the bar that the camera sees.
struct PlayerControls {
    Score song;  // tempo and instrument; its bars are not used
    std::optional<Bar> live_bar;
    Slots slots;
    Slots slots_before;  // the last save or clear
    bool plays_slots = false;
    bool choosing_slot = false;  // s was pressed, and a digit is to follow
    std::string answer;          // to the last key

    void press(char key);

    // What is to be heard.
    Score score() const;
};

}  // namespace notebar
