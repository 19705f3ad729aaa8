#pragma once

#include "jobs/serve/choices.h"
#include "jobs/serve/results.h"

namespace notebar {

// The song that was chosen on the page, as files. It keeps the last few in a folder of its own, which it empties first.
class Downloads {
public:
    Downloads(std::filesystem::path folder, Results& results, SoundBank& bank);

    // `ending` is ".wav", ".mp3", ".mid", ".pdf" or ".musicxml". Throws Refusal when a bar is gone or cannot be read.
    std::filesystem::path song_file(std::span<const SongBar> song, const BatchSettings& settings,
                                    const std::string& ending);

private:
    Score song_score(std::span<const SongBar> song, const BatchSettings& settings);

    std::filesystem::path folder_;
    Results& results_;
    SoundBank& bank_;
    std::mutex lock_;
    std::vector<std::filesystem::path> kept_;  // oldest first
};

}  // namespace notebar
