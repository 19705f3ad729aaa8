#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "preset/preset.h"
#include "sound/render/sound_bank.h"

namespace notebar {

struct LiveSettings {
    std::string source;
    Preset preset;
    int transpose = 0;
    std::vector<SongLayer> layers;
    bool audition = false;        // sound each magnet as it is placed
    std::filesystem::path take;   // the recording; may be empty
    std::filesystem::path slots;  // may be empty
};

// Where a session's messages go while there is no screen to show them on.
struct LiveListener {
    std::function<void(const std::string&)> notice;  // the board is found or lost
    std::function<void(const std::string&)> detail;  // the bar has changed
    // Gets the warnings at the end, before the recording appears, and may throw to leave none.
    std::function<void(const std::vector<std::string>&)> review;
};

// Plays through the speakers, with the terminal if there is one, until the player quits or a video ends.
void run_live(const LiveSettings& settings, SoundBank& bank, const LiveListener& listener);

// Writes what a video would sound like, on the video's clock and as fast as it can.
void record_video(const LiveSettings& settings, SoundBank& bank, const LiveListener& listener);

}  // namespace notebar
