#include "jobs/batch/links.h"

#include <fmt/format.h>

#include <charconv>

namespace notebar {

std::string link_to(const std::filesystem::path& path) {
    std::string url;
    for (const char c : path.native()) {
        const bool letter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
        const bool plain = letter || (c >= '-' && c <= '9') || c == '_';  // the range holds "-./" and the digits
        url += plain ? std::string(1, c) : fmt::format("%{:02X}", static_cast<unsigned char>(c));
    }
    return url;
}

std::filesystem::path linked_file(std::string_view link) {
    std::string path;
    while (!link.empty()) {
        auto byte = static_cast<unsigned char>(link.front());
        const bool escaped = byte == '%' && link.size() > 2;
        if (escaped) std::from_chars(link.data() + 1, link.data() + 3, byte, 16);
        path += static_cast<char>(byte);
        link.remove_prefix(escaped ? 3 : 1);
    }
    return path;
}

}  // namespace notebar
