#include <cstdlib>

#include "preset/preset.h"

// Any bytes are refused with a UsageError, or give a preset that has rows and prints as one that reads back the same.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, size_t size) {
    using namespace notebar;
    Preset preset;
    try {
        preset = parse_preset({data, size});
    } catch (const UsageError&) {
        return 0;
    }
    Preset again = parse_preset(as_byte_view(preset_json(preset)));
    again.song = preset.song;  // which printing fills in
    if (again != preset || row_pitches(preset.notes.pitches).empty()) std::abort();
    return 0;
}
