#include "support/system/files.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <string>

namespace notebar {
namespace fs = std::filesystem;
namespace {

OpenFile stream_to(int descriptor) {
    if (descriptor < 0) return nullptr;
    OpenFile file(::fdopen(descriptor, "wb"));
    if (!file) ::close(descriptor);
    return file;
}

OpenFile create_with(int flags, const fs::path& path, std::optional<fs::perms> permissions) {
    constexpr mode_t usual_mode = 0666;  // less the umask
    const int descriptor = ::open(path.c_str(), flags | O_WRONLY | O_CLOEXEC, usual_mode);
    if (descriptor >= 0 && permissions) ::fchmod(descriptor, static_cast<mode_t>(*permissions));
    return stream_to(descriptor);
}

std::string path_in_proc(std::FILE* file) {
    return "/proc/self/fd/" + std::to_string(::fileno(file));
}

}  // namespace

int CloseFile::operator()(std::FILE* file) const {
    return std::fclose(file);
}

fs::path path_or_standard_input(const fs::path& path) {
    return path == "-" ? "/dev/stdin" : path;
}

OpenFile open_to_read(const fs::path& path) {
    return OpenFile(std::fopen(path.c_str(), "rbe"));
}

OpenFile open_standard_output() {
    return stream_to(::fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0));
}

OpenFile open_device(const fs::path& path) {
    return stream_to(::open(path.c_str(), O_WRONLY | O_CLOEXEC));
}

bool may_write(const fs::path& existing) {
    return ::access(existing.c_str(), W_OK) == 0;
}

OpenFile create_file(const fs::path& path, std::optional<fs::perms> permissions) {
    return create_with(O_CREAT | O_EXCL, path, permissions);
}

OpenFile create_nameless_file(const fs::path& folder, std::optional<fs::perms> permissions) {
    OpenFile file = create_with(O_TMPFILE, folder, permissions);
    // Where /proc is not mounted, it could never be named.
    if (file && ::access(path_in_proc(file.get()).c_str(), F_OK) != 0) return nullptr;
    return file;
}

bool give_name(std::FILE* nameless, const fs::path& name) {
    return ::linkat(AT_FDCWD, path_in_proc(nameless).c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0;
}

bool rename_unless_taken(const fs::path& file, const fs::path& name) {
    return ::renameat2(AT_FDCWD, file.c_str(), AT_FDCWD, name.c_str(), RENAME_NOREPLACE) == 0;
}

}  // namespace notebar
