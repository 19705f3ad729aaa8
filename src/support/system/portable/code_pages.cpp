#include "support/system/code_pages.h"

namespace notebar {

std::optional<std::string> decoded_from(const char* /*code_page*/, const std::string& /*text*/) {
    return std::nullopt;
}

}  // namespace notebar
