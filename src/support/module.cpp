#include "support/module.h"

#include <dlfcn.h>

#include <filesystem>

#include <fmt/core.h>

#include "support/error.h"

namespace notebar {

void* module_entry(const char* name, const char* purpose, const char* package) {
    std::error_code ignored;
    const std::filesystem::path folder = std::filesystem::read_symlink("/proc/self/exe", ignored).parent_path();
    for (const char* place : {"modules", NOTEBAR_INSTALLED_MODULES}) {
        const std::filesystem::path file = folder / place / fmt::format("notebar-{}.so", name);
        if (folder.empty() || !std::filesystem::exists(file, ignored)) continue;
        void* module = dlopen(file.c_str(), RTLD_LAZY | RTLD_LOCAL);
        void* entry = module != nullptr ? dlsym(module, "notebar_module") : nullptr;
        if (entry != nullptr) return entry;
        throw Failure(fmt::format("{} needs a library that does not load ({}); install the package that holds it",
                                  purpose, dlerror()));
    }
    throw Failure(
        fmt::format("{} needs the module notebar-{}.so, which this notebar lacks; install {} and build it again",
                    purpose, name, package));
}

}  // namespace notebar
