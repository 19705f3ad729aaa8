#pragma once

#include <cstdint>
#include <filesystem>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "support/error.h"

namespace notebar {

using Bytes = std::vector<std::uint8_t>;
using ByteView = std::span<const std::uint8_t>;

inline std::string_view as_text(ByteView bytes) {
    return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

inline ByteView as_byte_view(std::string_view text) {
    return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
}

// Both throw Failure with the cause but not the name; see naming_file.
Bytes read_file(const std::filesystem::path& path, size_t max_megabytes);
Bytes read_file_start(const std::filesystem::path& path, size_t count);

// ".JPG" gives ".jpg".
std::string lowercase_extension(const std::filesystem::path& path);

// The system's words for an errno value, starting with a small letter.
std::string system_message(int error_number);

// Runs `work`, and puts the file's name in front of any error that it throws.
template <class Work>
auto naming_file(const std::filesystem::path& path, const Work& work) {
    try {
        return work();
    } catch (const Failure& error) {
        throw Failure(path.string(), error);
    } catch (const UsageError& error) {
        throw UsageError(path.string(), error);
    } catch (const std::bad_alloc&) {
        throw Failure(path.string() + ": there is not enough memory for this file");
    }
}

}  // namespace notebar
