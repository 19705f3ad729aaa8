#include "support/system/folders.h"

#include <cstdlib>
#include <random>
#include <string>

namespace notebar {
namespace fs = std::filesystem;

// Whoever starts the program knows where it was put.
std::vector<fs::path> data_folders() {
    if (const char* folder = std::getenv("NOTEBAR_DATA")) return {folder};
    return {};
}

fs::path make_private_folder(const fs::path& parent, std::error_code& error) {
    error.clear();
    const fs::path place = parent.empty() ? fs::temp_directory_path(error) : parent;
    std::random_device random;
    fs::path folder = "notebar";
    while (!error) {
        folder = place / ("notebar-" + std::to_string(random()));
        if (!fs::create_directory(folder, error)) continue;
        fs::permissions(folder, fs::perms::owner_all, error);
        break;
    }
    return folder;
}

// A lock file would outlive a process that is killed.
FolderLock lock_folder(const fs::path& /*folder*/) {
    return FolderLock::unavailable;
}

}  // namespace notebar
