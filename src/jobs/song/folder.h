#pragma once

#include <string_view>

#include "jobs/song/inputs.h"

namespace notebar {

// What a folder holds. Hidden files, thumbnails, sidecars and notebar's own overlays are in none of the lists.
struct Folder {
    std::filesystem::path path;
    std::vector<Input> files;  // photos and scores, in order; a broken file that is named like a photo counts as one
    std::vector<std::filesystem::path> subfolders;
    std::vector<std::filesystem::path> others;
};

// Throws a Failure that does not name the folder.
Folder scan_folder(const std::filesystem::path& path, SortOrder order);

// The folder's bars in order. A score saved from one of its photos plays in that photo's place, since it may have been
// corrected.
std::vector<Input> song_of_folder(const Folder& folder, Messages& messages);

void note_skipped(const std::filesystem::path& folder, std::span<const std::filesystem::path> skipped,
                  Messages& messages);

// `advice` is for a folder that has subfolders.
[[noreturn]] void throw_no_photos(const Folder& folder, std::string_view advice);

}  // namespace notebar
