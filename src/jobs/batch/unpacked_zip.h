#pragma once

#include "jobs/batch/batch.h"

namespace notebar {

constexpr int most_zip_entries = 10'000;
constexpr int most_unpacked_gigabytes = 8;

bool is_zip(const std::filesystem::path& path);

// An archive's files, in a hidden folder inside the output folder, for as long as this lives.
class UnpackedZip {
public:
    // Throws a Failure that names the archive when it is damaged, has a password, is over a limit, or has only names
    // that cannot be used.
    UnpackedZip(const std::filesystem::path& archive, const std::filesystem::path& output);
    UnpackedZip(const UnpackedZip&) = delete;
    UnpackedZip& operator=(const UnpackedZip&) = delete;
    ~UnpackedZip() { remove(); }

    // The one folder that the archive holds, as a cloud's download has it; otherwise all of it.
    const std::filesystem::path& folder() const { return folder_; }

    // Of names that were guessed or shortened.
    const std::vector<std::string>& notices() const { return notices_; }
    // One for each entry whose name would lead out of the folder, or cannot be a file's.
    const std::vector<Piece>& failed() const { return failed_; }

private:
    void unpack(const std::filesystem::path& file, const std::filesystem::path& folder);
    std::filesystem::path place_for(const std::string& name, const std::filesystem::path& folder);
    void remove() const;

    std::filesystem::path output_;
    bool made_output_ = false;
    std::filesystem::path root_;
    std::filesystem::path folder_;
    std::vector<std::string> notices_;
    std::vector<Piece> failed_;
};

}  // namespace notebar
