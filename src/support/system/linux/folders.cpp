#include "support/system/folders.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <sstream>

namespace notebar {
namespace {

std::string environment_or(const char* name, const std::string& otherwise) {
    const char* value = std::getenv(name);
    return value && *value ? value : otherwise;
}

}  // namespace

std::vector<std::filesystem::path> data_folders() {
    std::istringstream list(environment_or("XDG_DATA_HOME", environment_or("HOME", "") + "/.local/share") + ":" +
                            environment_or("XDG_DATA_DIRS", "/usr/local/share:/usr/share") + ":");
    std::vector<std::filesystem::path> folders;
    for (std::string folder; std::getline(list, folder, ':');) folders.emplace_back(folder);
    return folders;
}

std::filesystem::path make_private_folder(const std::filesystem::path& parent, std::error_code& error) {
    const std::filesystem::path usual = environment_or("TMPDIR", "/tmp");
    std::string name = (parent.empty() ? usual : parent) / "notebar-XXXXXX";
    error.assign(::mkdtemp(name.data()) != nullptr ? 0 : errno, std::generic_category());
    return name;
}

FolderLock lock_folder(const std::filesystem::path& folder) {
    const int descriptor = ::open(folder.c_str(), O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) return FolderLock::unavailable;
    if (::flock(descriptor, LOCK_EX | LOCK_NB) == 0) return FolderLock::held;
    const bool taken = errno == EWOULDBLOCK;
    ::close(descriptor);
    return taken ? FolderLock::taken_by_another : FolderLock::unavailable;
}

}  // namespace notebar
