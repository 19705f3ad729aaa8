#pragma once

#include <filesystem>

#include "sound/read/sound_source.h"

// Each gives null for a file that is not of its kind, and throws Failure for one that is damaged.
namespace notebar {

std::unique_ptr<SoundSource> open_mp3(const std::filesystem::path& file);
// Vorbis, Opus or FLAC, also in several links that follow one another.
std::unique_ptr<SoundSource> open_ogg(const std::filesystem::path& file);
// Whatever else libsndfile reads; otherwise it gives the cause.
std::unique_ptr<SoundSource> open_sndfile(const std::filesystem::path& file, std::string& cause);

[[noreturn]] void throw_damaged_audio(const char* cause);

}  // namespace notebar
