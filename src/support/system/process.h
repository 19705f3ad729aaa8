#pragma once

#include <filesystem>
#include <string>
#include <system_error>
#include <vector>

namespace notebar {

// The cores that this process may use.
int usable_cores();

struct CommandResult {
    std::error_code not_started;  // no_such_file_or_directory if it is not on the PATH; not_supported on some systems
    bool succeeded = false;
};

// Runs a program in `folder`, with no shell and no input, and waits for it. All that it prints goes, untranslated, to
// the file `log` in that folder.
CommandResult run_command(const std::vector<std::string>& arguments, const std::filesystem::path& folder,
                          const char* log);

}  // namespace notebar
