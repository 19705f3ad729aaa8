#pragma once

#include <filesystem>
#include <set>
#include <string>
#include <string_view>

#include "support/error.h"

namespace notebar::testing {

// A new folder that is removed with all it holds.
class Scratch {
public:
    Scratch();
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;
    ~Scratch();

    const std::filesystem::path& path() const { return path_; }
    std::filesystem::path operator/(const std::filesystem::path& name) const { return path_ / name; }

    // Both make the folders on the way, and return the file's path.
    std::filesystem::path write(const std::filesystem::path& name, std::string_view content) const;
    std::filesystem::path copy(const std::filesystem::path& from, const std::filesystem::path& name) const;

private:
    std::filesystem::path path_;
};

std::string contents(const std::filesystem::path& file);
std::set<std::string> names_in(const std::filesystem::path& folder);

std::filesystem::path fixture(const std::filesystem::path& name);
std::filesystem::path twinkle_photo(int bar);  // 1 to 6

// The message of the Error that `work` throws.
template <class Error = Failure, class Work>
std::string error_of(const Work& work) {
    try {
        work();
    } catch (const Error& error) {
        return error.what();
    }
    return "(nothing was thrown)";
}

}  // namespace notebar::testing
