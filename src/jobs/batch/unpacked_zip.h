#pragma once

#include "jobs/batch/batch.h"

namespace notebar {

constexpr int most_zip_entries = 10'000;
constexpr int most_unpacked_gigabytes = 8;

bool is_zip(const std::filesystem::path& path);

// An archive's files, in a hidden folder inside the output folder, for as long as this lives.
class UnpackedZip {
public:
    // Throws a Failure that names the archive when it is damaged, has a password, is over a limit, or has a name that
    // would lead out of the folder.
    UnpackedZip(const std::filesystem::path& archive, const std::filesystem::path& output);
    UnpackedZip(const UnpackedZip&) = delete;
    UnpackedZip& operator=(const UnpackedZip&) = delete;
    ~UnpackedZip() { remove(); }

    // The one folder that the archive holds, as a cloud's download has it; otherwise all of it.
    const std::filesystem::path& folder() const { return folder_; }

private:
    void remove() const;

    std::filesystem::path output_;
    bool made_output_ = false;
    std::filesystem::path root_;
    std::filesystem::path folder_;
};

}  // namespace notebar
