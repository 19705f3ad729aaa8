#pragma once

#include <string_view>

#include "jobs/song/own_pictures.h"
#include "jobs/song/song.h"

namespace notebar {

// A name for the results of each file, no two alike in any letter case: its stem, or where that is shared
// (IMG_1.jpg and IMG_1.heic) or is `reserved`, its whole name.
std::vector<std::string> distinct_stems(std::span<const std::filesystem::path> files, std::string_view reserved = {});

// For each photo among `inputs`, its overlay's place by --overlay, which is a .jpg or .png file for one photo, or else
// a folder. Throws UsageError, also when the file is there already and is a photo.
std::vector<std::filesystem::path> overlays_for_flag(const std::filesystem::path& flag, std::span<const Input> inputs);

// The photo that was read, which is decoded again if its pixels were not kept.
Photo upright_photo(const PhotoBars& read, const Input& file);

// As JPEG or PNG, by the name. Missing folders are made.
void write_own_picture(const std::filesystem::path& path, const cv::Mat3b& pixels, OwnPicture kind);

// `paths` has one entry for each of the song's photos.
void write_overlays(const Song& song, std::span<const Input> inputs, const Preset& preset,
                    std::span<const std::filesystem::path> paths, int threads);

}  // namespace notebar
