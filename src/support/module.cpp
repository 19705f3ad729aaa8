#include "support/module.h"

#include <fmt/format.h>

#include <cstdlib>
#include <mutex>

#include "support/error.h"
#include "support/shared_library.h"
#include "support/system/libraries.h"
#include "support/system/process.h"

namespace notebar {

namespace {

// `./dev run` names itself, and so builds each module only when it is first used.
std::string made_module(const char* name) {
    const char* maker = std::getenv("NOTEBAR_MODULE_MAKER");
    if (maker == nullptr) return "";
    static std::mutex one_at_a_time;
    const std::scoped_lock lock(one_at_a_time);
    if (find_module(name).empty())
        run_command({maker, "module", name}, std::filesystem::path(maker).parent_path() / "build", "module.log");
    return find_module(name);
}

}  // namespace

void* module_entry(const char* name, const char* purpose, const char* package) {
    require_libraries(purpose);
    std::string file = find_module(name);
    if (file.empty()) file = made_module(name);
    if (!file.empty()) return SharedLibrary(file.c_str(), purpose).symbol("notebar_module");
    throw Failure(
        fmt::format("{} needs the module notebar-{}.so, which this notebar lacks; install {} and build it again",
                    purpose, name, package));
}

void* optional_module_entry(const char* name) {
    try {
        return find_module(name).empty() ? nullptr : module_entry(name, "", "");
    } catch (const Failure&) {
        return nullptr;
    }
}

}  // namespace notebar
