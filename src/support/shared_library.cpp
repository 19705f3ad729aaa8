#include "support/shared_library.h"

#include <dlfcn.h>
#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "support/error.h"
#include "support/memory.h"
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

SharedLibrary::SharedLibrary(const char* soname, const char* purpose) {
    make_room(2);  // for the libraries' own start-up
    handle_ = ::dlopen(soname, RTLD_LAZY);
    if (handle_) return;
    // It starts with the library that failed, which may be one that this one needs.
    const std::string error = ::dlerror();
    const std::string_view culprit = split(error, ':').front();
    if (error.find("cannot open shared object") == std::string::npos)
        throw Failure(fmt::format(
            "{} needs a library that does not load ({}); it may be damaged, or memory may be short", purpose, error));
    throw Failure(fmt::format("{} needs {}; install it (Debian: sudo apt install {})", purpose, culprit,
                              debian_package_of(culprit)));
}

void* SharedLibrary::symbol(const char* name) const {
    void* address = ::dlsym(handle_, name);
    if (!address) throw Failure(fmt::format("an installed library is too old: it lacks {}", name));
    return address;
}

}  // namespace notebar
