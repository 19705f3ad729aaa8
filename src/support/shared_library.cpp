#include "support/shared_library.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "support/error.h"
#include "support/system/libraries.h"
#include "support/system/memory.h"
#include "support/text.h"

namespace notebar {

std::string debian_package_of(std::string_view soname) {
    const std::size_t suffix = soname.find(".so.");
    std::string name = lowercase(soname.substr(0, suffix));
    std::ranges::replace(name, '_', '-');
    if (suffix == std::string_view::npos || name.empty()) return name;
    return fmt::format("{}{}{}", name, std::isdigit(static_cast<unsigned char>(name.back())) != 0 ? "-" : "",
                       soname.substr(suffix + 4));
}

void require_libraries(const char* purpose) {
    if (!can_open_libraries())
        throw Failure(fmt::format("{} needs a library, and this system cannot load any", purpose));
}

SharedLibrary::SharedLibrary(const char* soname, const char* purpose) {
    require_libraries(purpose);
    make_room(2);  // for the libraries' own start-up
    const auto [handle, error, missing] = open_library(soname);
    handle_ = handle;
    if (handle_) return;
    if (missing.empty())
        throw Failure(fmt::format(
            "{} needs a library that does not load ({}); it may be damaged, or memory may be short", purpose, error));
    throw Failure(fmt::format("{} needs {}; install it (Debian: sudo apt install {})", purpose, missing,
                              debian_package_of(missing)));
}

void* SharedLibrary::symbol(const char* name) const {
    void* address = find_symbol(handle_, name);
    if (!address) throw Failure(fmt::format("an installed library is too old: it lacks {}", name));
    return address;
}

}  // namespace notebar
