#include "support/system/process.h"

#include <algorithm>
#include <thread>

namespace notebar {

int usable_cores() {
    return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

// std::system would need a shell, whose quoting differs from one system to the next.
CommandResult run_command(const std::vector<std::string>& /*arguments*/, const std::filesystem::path& /*folder*/,
                          const char* /*log*/) {
    return {.not_started = std::make_error_code(std::errc::not_supported)};
}

}  // namespace notebar
