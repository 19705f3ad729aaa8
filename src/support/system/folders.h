#pragma once

#include <filesystem>
#include <system_error>
#include <vector>

namespace notebar {

// Where installed data lies, the user's own first. On Linux: $XDG_DATA_HOME, then $XDG_DATA_DIRS.
std::vector<std::filesystem::path> data_folders();

// Makes a folder with a new name that only this user can enter, in `parent` or, if that is empty, among the temporary
// files. Returns its path, or with an error the one that was tried.
std::filesystem::path make_private_folder(const std::filesystem::path& parent, std::error_code& error);

enum class FolderLock { held, taken_by_another, unavailable };

// Against other processes that ask, until this one ends.
FolderLock lock_folder(const std::filesystem::path& folder);

}  // namespace notebar
