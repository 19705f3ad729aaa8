#pragma once

#include <functional>

#include "sound/render/voice.h"

// Starting FluidSynth takes longer than reading a photo. So the notes of a board that is played with no flags are made
// when notebar is built, and a run that needs no others never starts it.
namespace notebar {

constexpr const char* baked_notes_name = "piano.notes";

// Writes the usual piano note of each usual pitch, as `voice` plays it from that SoundFont. Throws Failure.
void bake_notes(Voice& voice, const std::filesystem::path& soundfont, const NoteSound& usual,
                const std::filesystem::path& file);

// Plays what the file holds, to the bit as it was baked, and opens the other voice for anything else. Null if the file
// is missing, or was made from another SoundFont.
std::unique_ptr<Voice> open_baked_voice(const std::filesystem::path& file, const std::filesystem::path& soundfont,
                                        std::function<std::unique_ptr<Voice>()> open_other);

}  // namespace notebar
