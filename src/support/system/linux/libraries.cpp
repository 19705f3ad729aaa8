#include "support/system/libraries.h"

#include <dlfcn.h>

#include <filesystem>

namespace notebar {

bool can_open_libraries() {
    return true;
}

std::string find_module(const std::string& name) {
    return find_own_file("notebar-" + name + ".so");
}

std::string find_own_file(const std::string& name) {
    std::error_code ignored;
    const std::filesystem::path folder = std::filesystem::read_symlink("/proc/self/exe", ignored).parent_path();
    for (const char* place : {"modules", NOTEBAR_INSTALLED_MODULES}) {
        const std::filesystem::path file = folder / place / name;
        if (!folder.empty() && std::filesystem::exists(file, ignored)) return file;
    }
    return {};
}

OpenedLibrary open_library(const char* name) {
    if (void* handle = ::dlopen(name, RTLD_LAZY)) return {handle};
    // It starts with the library that failed.
    const std::string error = ::dlerror();
    const bool is_missing = error.find("cannot open shared object") != std::string::npos;
    return {.error = error, .missing = is_missing ? error.substr(0, error.find(':')) : ""};
}

void* find_symbol(void* handle, const char* name) {
    return ::dlsym(handle, name);
}

}  // namespace notebar
