#pragma once

#include <optional>
#include <string>

namespace notebar {

// The text in UTF-8; nothing if it is not valid in that code page ("CP932"), or the system does not know the page.
std::optional<std::string> decoded_from(const char* code_page, const std::string& text);

}  // namespace notebar
