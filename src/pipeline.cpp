#include "pipeline.h"

#include "photo/detect/detect.h"
#include "photo/load/load.h"
#include "photo/warp/warp.h"
#include "score/build_bar.h"
#include "sound/render/song_renderer.h"
#include "sound/write/audio_writer.h"

namespace notebar {

BarReading read_bar(ByteView photo_file, const Preset& preset) {
    StageTimes times;
    const Photo photo = times.time("load", [&] { return decode_photo(photo_file, {.rotate = preset.grid.rotate}); });
    FlatGrid grid = times.time("warp", [&] { return warp_to_grid(photo, preset.grid); });
    if (const std::optional<int> side = sharper_long_side(photo, grid))
        grid = flattened_from(times.time("reload",
                                         [&] {
                                             return decode_photo(photo_file, {preset.grid.rotate, *side});
                                         }),
                              photo, grid);
    const Reading reading = times.time("detect", [&] { return detect_magnets(grid); });
    const Bar bar = build_bar(reading, preset.notes, preset.song.instrument.value_or(Instrument{}));
    return {photo, reading, bar, times};
}

void write_audio(const Score& score, SoundBank& bank, const std::filesystem::path& output,
                 const std::function<void(const std::vector<std::string>&)>& review) {
    const AudioSettings& audio = bank.audio();
    SongRenderer renderer(score, bank);
    AudioWriter writer(output, {audio.sample_rate, audio.channels, renderer.frames()});
    std::vector<std::int16_t> buffer(32768);  // few system calls, and still within the processor's cache
    for (auto block = renderer.pull(buffer); !block.empty(); block = renderer.pull(buffer)) writer.write(block);
    review(renderer.warnings());
    writer.finish();
}

}  // namespace notebar
