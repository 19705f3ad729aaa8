#pragma once

#include <filesystem>
#include <functional>

#include "photo/load/photo.h"
#include "preset/preset.h"
#include "score/reading.h"
#include "sound/render/sound_bank.h"
#include "support/stage_times.h"

// The stages in order: a photo to a bar, and a score to an audio file.
namespace notebar {

// A bar, with what an overlay is drawn from.
struct BarReading {
    Photo photo;
    Reading reading;
    Bar bar;
    StageTimes times;
};

BarReading read_bar(ByteView photo_file, const Preset& preset);

// `review` is shown the renderer's warnings before the file appears, and may throw to leave none.
void write_audio(const Score& score, SoundBank& bank, const std::filesystem::path& output,
                 const std::function<void(const std::vector<std::string>&)>& review);

}  // namespace notebar
