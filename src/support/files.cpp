#include "support/files.h"

#include <fmt/format.h>

#include <cerrno>
#include <cstdio>
#include <system_error>

#include "support/system/files.h"
#include "support/text.h"

namespace notebar {

Bytes read_file_start(const std::filesystem::path& path, size_t count) {
    const OpenFile file = open_to_read(path);
    if (!file) {
        throw Failure(errno == ENOENT ? "no such file or folder; check the name"
                                      : "cannot be read: " + system_message(errno));
    }
    // A pipe has no size, so it is read in growing pieces. One byte more than the size meets the end at once.
    std::error_code no_size;
    const auto size = std::filesystem::file_size(path, no_size);
    size_t piece = no_size ? BUFSIZ : size + 1;
    Bytes bytes;
    while (bytes.size() < count && !std::feof(file.get())) {
        const size_t filled = bytes.size();
        bytes.resize(std::min(count, filled + piece));
        bytes.resize(filled + std::fread(bytes.data() + filled, 1, bytes.size() - filled, file.get()));
        if (std::ferror(file.get())) throw Failure("cannot be read: " + system_message(errno));
        piece *= 2;
    }
    return bytes;
}

Bytes read_file(const std::filesystem::path& path, size_t max_megabytes) {
    const size_t max_bytes = max_megabytes << 20;
    std::error_code no_size;
    if (const auto size = std::filesystem::file_size(path, no_size); no_size || size <= max_bytes) {
        Bytes bytes = read_file_start(path, max_bytes + 1);
        if (bytes.size() <= max_bytes) return bytes;
    }
    throw Failure(fmt::format("the file is over {} MB, the limit for its kind", max_megabytes));
}

std::string lowercase_extension(const std::filesystem::path& path) {
    return lowercase(path.extension().native());
}

std::string system_message(int error_number) {
    const std::string message = std::generic_category().message(error_number);
    return lowercase(message.substr(0, 1)) + message.substr(1);
}

}  // namespace notebar
