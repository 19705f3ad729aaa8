#pragma once

#include <filesystem>
#include <string>
#include <vector>

// A class travels as a zip of the folder that `serve` would keep, without the results that can be made again.
namespace notebar {

// Throws Failure.
void pack_class(const std::filesystem::path& folder, const std::filesystem::path& archive);

// Makes `folder`, which must not exist, and returns what there is to tell. Throws Failure, and then leaves nothing.
std::vector<std::string> unpack_class(const std::filesystem::path& archive, const std::filesystem::path& folder);

}  // namespace notebar
