#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace notebar::testing {

struct Finished {
    int status = 0;  // the exit status, or 128 plus the signal
    std::string out;
    std::string err;
    double seconds = 0;
    double peak_megabytes = 0;
};

// Runs a program, found on the PATH, with no shell and no standard input. It starts in `folder` if that is given.
Finished run(const std::vector<std::string>& command, const std::filesystem::path& folder = {});

// The same for a step that only prepares a test: throws if it fails.
void prepare(const std::vector<std::string>& command, const std::filesystem::path& folder = {});

}  // namespace notebar::testing
