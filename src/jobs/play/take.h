#pragma once

#include <optional>
#include <vector>

#include "sound/render/settings.h"
#include "sound/write/audio_writer.h"

namespace notebar {

// A recording of what is heard. It may be stopped in the middle of a note, so its last moment is faded.
class Take {
public:
    // With an empty path nothing is kept.
    Take(const std::filesystem::path& path, const AudioSettings& audio);

    void add(std::span<const std::int16_t> interleaved);
    void finish();

private:
    std::optional<AudioWriter> writer_;
    std::size_t channels_;
    std::size_t fade_frames_;
    std::vector<std::int16_t> unwritten_;
};

}  // namespace notebar
