#include "support/system/files.h"

#include <cerrno>

namespace notebar {
namespace fs = std::filesystem;
namespace {

constexpr const char* standard_input_name = "<standard input>";

OpenFile open_in_mode(const fs::path& path, const char* mode) {
    return OpenFile(std::fopen(path.string().c_str(), mode));
}

}  // namespace

// The standard streams cannot be copied, so they are lent and stay open.
int CloseFile::operator()(std::FILE* file) const {
    if (file == stdin) return 0;
    return file == stdout ? std::fflush(file) : std::fclose(file);
}

fs::path path_or_standard_input(const fs::path& path) {
    return path == "-" ? standard_input_name : path;
}

OpenFile open_to_read(const fs::path& path) {
    return path == standard_input_name ? OpenFile(stdin) : open_in_mode(path, "rb");
}

OpenFile open_standard_output() {
    return OpenFile(stdout);
}

OpenFile open_device(const fs::path& path) {
    return open_in_mode(path, "wb");
}

bool may_write(const fs::path& existing) {
    return open_in_mode(existing, "r+b") != nullptr;
}

OpenFile create_file(const fs::path& path, std::optional<fs::perms> permissions) {
    OpenFile file = open_in_mode(path, "wbx");
    std::error_code not_kept;
    if (file && permissions) fs::permissions(path, *permissions, not_kept);
    return file;
}

OpenFile create_nameless_file(const fs::path& /*folder*/, std::optional<fs::perms> /*permissions*/) {
    errno = ENOTSUP;
    return nullptr;
}

bool give_name(std::FILE* /*nameless*/, const fs::path& /*name*/) {
    errno = ENOTSUP;
    return false;
}

// An empty file claims the name, so that two who want it cannot both have it.
bool rename_unless_taken(const fs::path& file, const fs::path& name) {
    if (!create_file(name, {})) return false;
    std::error_code error;
    fs::rename(file, name, error);
    if (!error) return true;
    std::error_code ignored;
    fs::remove(name, ignored);
    errno = error.default_error_condition().value();
    return false;
}

}  // namespace notebar
