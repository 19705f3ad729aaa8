#pragma once

#include <filesystem>
#include <string>

namespace notebar {

// Escaped byte by byte, so that any file name is a relative link to just that file.
std::string link_to(const std::filesystem::path& path);

// The reverse.
std::filesystem::path linked_file(std::string_view link);

}  // namespace notebar
