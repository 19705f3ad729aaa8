#pragma once

#include <filesystem>
#include <functional>

#include "score/note_names.h"
#include "sound/render/sound_bank.h"

namespace notebar {

struct PlaySettings {
    bool loop = false;
    bool show = true;                // the bar and its playhead, if there is a terminal
    std::vector<Pitch> row_pitches;  // to name the rows by
    NameStyle names = NameStyle::letters;
    std::filesystem::path take;  // a recording of what is played; may be empty
};

// Plays through the speakers until the song ends or the listener quits. `review` then gets the renderer's warnings,
// before the recording appears, and may throw to leave none.
void play_song(const Score& score, SoundBank& bank, const PlaySettings& settings,
               const std::function<void(const std::vector<std::string>&)>& review);

}  // namespace notebar
