#pragma once

#include <string_view>

#include "jobs/song/song.h"

namespace notebar {

// In a folder, the overlay of bar1.jpg is bar1.overlay.jpg. Such files are never read as photos.
constexpr std::string_view overlay_ending = ".overlay.jpg";

// Whether a file that starts so is an overlay, whatever its name.
bool is_overlay(ByteView start);

// A name for the results of each file, no two alike in any letter case: its stem, or where that is shared
// (IMG_1.jpg and IMG_1.heic) or is `reserved`, its whole name.
std::vector<std::string> distinct_stems(std::span<const std::filesystem::path> files, std::string_view reserved = {});

// For each photo among `inputs`, its overlay's place in `folder`.
std::vector<std::filesystem::path> overlays_in(const std::filesystem::path& folder, std::span<const Input> inputs);

// The same for --overlay, which is a .jpg or .png file for one photo, or else a folder. Throws UsageError,
// also when the file is there already and is a photo.
std::vector<std::filesystem::path> overlays_for_flag(const std::filesystem::path& flag, std::span<const Input> inputs);

// `paths` has one entry for each of the song's photos. Missing folders are made.
void write_overlays(const Song& song, std::span<const Input> inputs, const Preset& preset,
                    std::span<const std::filesystem::path> paths, int threads);

}  // namespace notebar
