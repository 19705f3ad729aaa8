#include "support/module.h"

#include <filesystem>

#include <fmt/core.h>

#include "support/error.h"
#include "support/shared_library.h"

namespace notebar {

namespace {

// Empty if there is none.
std::filesystem::path module_file(const char* name) {
    std::error_code ignored;
    const std::filesystem::path folder = std::filesystem::read_symlink("/proc/self/exe", ignored).parent_path();
    for (const char* place : {"modules", NOTEBAR_INSTALLED_MODULES}) {
        std::filesystem::path file = folder / place / fmt::format("notebar-{}.so", name);
        if (!folder.empty() && std::filesystem::exists(file, ignored)) return file;
    }
    return {};
}

}  // namespace

void* module_entry(const char* name, const char* purpose, const char* package) {
    const std::filesystem::path file = module_file(name);
    if (!file.empty()) return SharedLibrary(file.c_str(), purpose).symbol("notebar_module");
    throw Failure(
        fmt::format("{} needs the module notebar-{}.so, which this notebar lacks; install {} and build it again",
                    purpose, name, package));
}

void* optional_module_entry(const char* name) {
    try {
        return module_entry(name, "", "");
    } catch (const Failure&) {
        return nullptr;
    }
}

}  // namespace notebar
