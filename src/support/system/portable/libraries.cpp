#include "support/system/libraries.h"

namespace notebar {

bool can_open_libraries() {
    return false;
}

std::string find_own_file(const std::string& /*name*/) {
    return {};
}

std::string find_module(const std::string& /*name*/) {
    return {};
}

OpenedLibrary open_library(const char* /*name*/) {
    return {.error = "not on this system"};
}

void* find_symbol(void* /*handle*/, const char* /*name*/) {
    return nullptr;
}

}  // namespace notebar
