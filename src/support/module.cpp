#include "support/module.h"

#include <fmt/format.h>

#include "support/error.h"
#include "support/shared_library.h"
#include "support/system/libraries.h"

namespace notebar {

void* module_entry(const char* name, const char* purpose, const char* package) {
    require_libraries(purpose);
    const std::string file = find_module(name);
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
