#pragma once

#include <filesystem>
#include <mutex>

#include "sound/render/sound_bank.h"

namespace notebar {

// Scores as files, made when they are asked for. It keeps the last few in a folder of its own, which it empties first.
class Downloads {
public:
    Downloads(std::filesystem::path folder, std::string title, SoundBank& bank);

    // `ending` is ".wav", ".mp3", ".mid", ".pdf" or ".musicxml".
    std::filesystem::path file_of(const Score& score, const std::string& ending);

private:
    std::filesystem::path folder_;
    std::string title_;
    SoundBank& bank_;
    std::mutex lock_;
    std::vector<std::filesystem::path> kept_;  // oldest first
};

}  // namespace notebar
