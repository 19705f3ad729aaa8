// bake-notes FILE, which the build runs. Where there is no SoundFont it leaves the file empty, and notebar does
// without.
#include <cmath>
#include <cstdio>
#include <fstream>

#include "sound/render/baked_notes.h"
#include "sound/render/loudness.h"
#include "sound/render/sound_bank.h"

int main(int argc, char** argv) {
    using namespace notebar;
    if (argc != 2) return 2;
    try {
        const std::filesystem::path soundfont = find_soundfont().value_or("");
        const auto voice = levelled(open_soundfont_voice(soundfont, {}), {});
        const std::int64_t step = std::llround(60 / Score{}.tempo * AudioSettings{}.sample_rate);
        bake_notes(*voice, soundfont,
                   note_sound({}, {}, default_velocity, step, INT64_MAX, AudioSettings{}.release, {}), argv[1]);
    } catch (const std::exception& error) {
        std::fprintf(stderr, "no notes are baked: %s\n", error.what());
        return std::ofstream(argv[1]) ? 0 : 1;
    }
    return 0;
}
