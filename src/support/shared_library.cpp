#include "support/shared_library.h"

#include <dlfcn.h>
#include <fmt/core.h>

#include "support/error.h"

namespace notebar {

SharedLibrary::SharedLibrary(const char* soname, const char* purpose) : handle_(::dlopen(soname, RTLD_LAZY)) {
    if (!handle_) throw Failure(fmt::format("{} needs {}; install it ({})", purpose, soname, ::dlerror()));
}

void* SharedLibrary::symbol(const char* name) const {
    void* address = ::dlsym(handle_, name);
    if (!address) throw Failure(fmt::format("an installed library is too old: it lacks {}", name));
    return address;
}

}  // namespace notebar
