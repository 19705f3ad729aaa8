#pragma once

#include <string_view>

#include "jobs/song/inputs.h"

namespace notebar {

// What a folder holds. Hidden files, thumbnails, sidecars and old copies of scores are in none of the lists.
struct Folder {
    std::filesystem::path path;
    std::vector<Input> files;  // photos and scores, in order; a broken file that is named like a photo counts as one
    std::vector<std::filesystem::path> subfolders;
    std::vector<std::filesystem::path> others;
};

enum class Links { followed, skipped };

// Throws a Failure that does not name the folder.
Folder scan_folder(const std::filesystem::path& path, SortOrder order, Links links = Links::followed);

// "a.jpg, b.jpg and 3 more".
std::string some_names(std::span<const std::filesystem::path> paths);

void note_skipped(const std::filesystem::path& folder, std::span<const std::filesystem::path> skipped,
                  Messages& messages);

// `advice` is for a folder that has subfolders.
[[noreturn]] void throw_no_photos(const Folder& folder, std::string_view advice);

}  // namespace notebar
