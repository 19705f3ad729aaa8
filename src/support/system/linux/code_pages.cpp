#include "support/system/code_pages.h"

#include <iconv.h>

#include <cstdint>

namespace notebar {

std::optional<std::string> decoded_from(const char* code_page, const std::string& text) {
    iconv_t converter = iconv_open("UTF-8", code_page);
    if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
    std::string coded = text;
    std::string decoded(4 * text.size(), '\0');
    char* from = coded.data();
    char* to = decoded.data();
    std::size_t unread = coded.size();
    std::size_t room = decoded.size();
    iconv(converter, &from, &unread, &to, &room);
    iconv_close(converter);
    decoded.resize(decoded.size() - room);
    return unread == 0 ? std::optional(decoded) : std::nullopt;
}

}  // namespace notebar
