#include "jobs/serve/kept_address.h"

#include <fmt/format.h>

#include <fstream>

#include "jobs/serve/access.h"
#include "support/output_file.h"
#include "support/system/folders.h"
#include "support/text.h"

namespace notebar {
namespace {

std::filesystem::path address_file(const std::filesystem::path& folder) {
    const std::vector<std::filesystem::path> data = data_folders();
    if (data.empty() || !data.front().is_absolute())
        throw Failure("--keep-address finds no folder for this user's data; set XDG_DATA_HOME");
    return data.front() / "notebar" / "addresses" / digest(std::filesystem::canonical(folder).native());
}

}  // namespace

std::optional<KeptAddress> kept_address(const std::filesystem::path& folder) {
    KeptAddress address;
    std::ifstream(address_file(folder)) >> address.port >> address.key;
    return address.port > 0 && address.port <= UINT16_MAX && is_key(address.key) ? std::optional(address)
                                                                                 : std::nullopt;
}

void keep_address(const std::filesystem::path& folder, const KeptAddress& address) {
    using std::filesystem::perms;
    const std::filesystem::path file = address_file(folder);
    make_folder(file.parent_path());
    std::filesystem::permissions(file.parent_path(), perms::owner_all);
    write_file(file, fmt::format("{} {}\n", address.port, address.key));
    std::filesystem::permissions(file, perms::owner_read | perms::owner_write);
}

}  // namespace notebar
