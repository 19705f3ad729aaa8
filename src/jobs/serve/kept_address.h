#pragma once

#include <filesystem>
#include <optional>
#include <string>

// A folder's key and port, kept over a restart. They lie among the user's own data, where nobody else can read them,
// and not in the folder, which may be shared.
namespace notebar {

struct KeptAddress {
    int port = 0;
    std::string key;
};

// Nothing if none was kept, or if its file is damaged.
std::optional<KeptAddress> kept_address(const std::filesystem::path& folder);
// Throws Failure.
void keep_address(const std::filesystem::path& folder, const KeptAddress& address);

}  // namespace notebar
