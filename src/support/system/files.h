#pragma once

#include <cstdio>
#include <filesystem>
#include <memory>
#include <optional>

// As in <cstdio>, null or false means that it failed, and errno says why. No program that we start inherits a file.
namespace notebar {

struct CloseFile {
    // 0 if all went well.
    int operator()(std::FILE* file) const;
};

using OpenFile = std::unique_ptr<std::FILE, CloseFile>;

// For "-", the name by which open_to_read() opens standard input; otherwise `path`.
std::filesystem::path path_or_standard_input(const std::filesystem::path& path);

OpenFile open_to_read(const std::filesystem::path& path);
OpenFile open_standard_output();
// A pipe or a device, to write to.
OpenFile open_device(const std::filesystem::path& path);
bool may_write(const std::filesystem::path& existing);

// Fails if the name is taken. Without `permissions`, a new file gets the user's usual ones.
OpenFile create_file(const std::filesystem::path& path, std::optional<std::filesystem::perms> permissions);
// A file that vanishes when it is closed, even by kill -9, unless it was given a name. Not every system can do that.
OpenFile create_nameless_file(const std::filesystem::path& folder, std::optional<std::filesystem::perms> permissions);

// Both fail with EEXIST if the name is taken.
bool give_name(std::FILE* nameless, const std::filesystem::path& name);
bool rename_unless_taken(const std::filesystem::path& file, const std::filesystem::path& name);

}  // namespace notebar
