#pragma once

#include <filesystem>
#include <span>
#include <vector>

#include "sound/read/audio_file.h"

namespace notebar {

// An audio file as one channel, block by block. Errors are Failures that do not name the file.
class Recording {
public:
    explicit Recording(const std::filesystem::path& path);

    int sample_rate() const { return file_.sample_rate(); }

    // The next samples, which are good until the next call; none at the end.
    std::span<const float> read();
    bool broke_off() const { return file_.broke_off(); }

private:
    AudioFile file_;
    std::vector<float> interleaved_;
    std::vector<float> mono_;
    std::vector<double> agreement_;  // so far, of each channel with the first
    std::vector<double> energy_;
};

}  // namespace notebar
