#include "support/output_file.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <random>
#include <utility>

namespace notebar {
namespace fs = std::filesystem;
namespace {

constexpr mode_t new_file_mode = 0666;  // less the umask

fs::path hidden_name_beside(const fs::path& file) {
    std::random_device random;
    return file.parent_path() / fmt::format(".notebar-{:08x}{:08x}.part", random(), random());
}

std::string descriptor_path(int descriptor) {
    return fmt::format("/proc/self/fd/{}", descriptor);
}

}  // namespace

OutputFile::OutputFile(fs::path path) : path_(std::move(path)) {
    struct stat existing {};
    const bool exists = ::stat(path_.c_str(), &existing) == 0;
    if (!exists && errno != ENOENT) fail(errno);
    if (path_ == "-") {
        descriptor_ = ::fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
    } else if (exists && !S_ISREG(existing.st_mode)) {
        descriptor_ = ::open(path_.c_str(), O_WRONLY | O_CLOEXEC);
    } else {
        if (exists && ::access(path_.c_str(), W_OK) != 0) fail(errno);
        std::error_code error;
        destination_ = exists ? fs::canonical(path_, error) : fs::absolute(path_, error);
        if (error) fail(error.value());
        open_unfinished();
        if (exists && descriptor_ >= 0) ::fchmod(descriptor_, existing.st_mode & ACCESSPERMS);
    }
    if (descriptor_ < 0) fail(errno);
}

OutputFile OutputFile::in_folder(const fs::path& folder) {
    return OutputFile(hidden_name_beside(folder / "file"));
}

OutputFile::~OutputFile() {
    if (descriptor_ >= 0) ::close(descriptor_);
    if (!hidden_name_.empty()) ::unlink(hidden_name_.c_str());
}

void OutputFile::open_unfinished() {
#ifdef O_TMPFILE
    descriptor_ = ::open(destination_.parent_path().c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, new_file_mode);
    if (descriptor_ >= 0) {
        // commit() names the file through /proc.
        if (::access(descriptor_path(descriptor_).c_str(), F_OK) == 0) return;
        ::close(descriptor_);
    }
#endif
    hidden_name_ = hidden_name_beside(destination_);
    descriptor_ = ::open(hidden_name_.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, new_file_mode);
}

void OutputFile::seek(std::int64_t offset) {
    if (::lseek(descriptor_, offset, SEEK_SET) < 0) fail(errno);
}

void OutputFile::write(ByteView bytes) {
    while (!bytes.empty()) {
        const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
        if (written < 0 && errno != EINTR) fail(errno);
        if (written > 0) bytes = bytes.subspan(written);
    }
}

bool OutputFile::link_as(const fs::path& name) const {
    return ::linkat(AT_FDCWD, descriptor_path(descriptor_).c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0;
}

bool OutputFile::commit_as_new(const fs::path& name) {
    const fs::path file = destination_.parent_path() / name;
    const bool named = hidden_name_.empty()
                           ? link_as(file)
                           : ::renameat2(AT_FDCWD, hidden_name_.c_str(), AT_FDCWD, file.c_str(), RENAME_NOREPLACE) == 0;
    if (!named && errno != EEXIST) fail(errno);
    if (named) hidden_name_.clear();
    return named;
}

void OutputFile::commit() {
    if (seekable() && hidden_name_.empty()) {
        // A link cannot replace a file, but a rename can.
        if (!link_as(destination_)) {
            hidden_name_ = hidden_name_beside(destination_);
            if (!link_as(hidden_name_)) fail(errno);
        }
    }
    if (::close(std::exchange(descriptor_, -1)) != 0) fail(errno);
    if (!hidden_name_.empty() && ::rename(hidden_name_.c_str(), destination_.c_str()) != 0) fail(errno);
    hidden_name_.clear();
}

void OutputFile::fail(int error_number) const {
    const std::string name = path_ == "-" ? "standard output" : path_.string();
    if (error_number == ENOENT) throw Failure(name + ": cannot be written: there is no such folder; make it first");
    throw Failure(fmt::format("{}: cannot be written: {}; {}", name, system_message(error_number),
                              error_number == ENOSPC ? "free some space" : "choose another place or name"));
}

void write_file(const fs::path& path, ByteView bytes) {
    OutputFile file(path);
    file.write(bytes);
    file.commit();
}

void write_file(const fs::path& path, std::string_view text) {
    write_file(path, as_byte_view(text));
}

fs::path keep_old_copy(const fs::path& file, std::string_view content) {
    OutputFile copy = OutputFile::in_folder(file.parent_path());
    copy.write(content);
    for (int number = 1;; ++number) {
        fs::path name = file.string() + ".old" + (number > 1 ? std::to_string(number) : "");
        if (copy.commit_as_new(name.filename())) return name;
    }
}

void make_folder(const fs::path& folder) {
    std::error_code error;
    fs::create_directories(folder, error);
    if (!error) return;
    throw Failure(fmt::format("{}: the folder cannot be made: {}; choose another place", folder.string(),
                              system_message(error.value())));
}

void refuse_to_replace_input(const fs::path& output, std::span<const fs::path> inputs) {
    std::error_code missing;
    if (output == "-" || !fs::exists(output, missing)) return;
    for (const fs::path& input : inputs) {
        if (fs::equivalent(output, input, missing)) {
            throw UsageError(output.string() + ": this is an input, and is never replaced; choose another name");
        }
    }
}

}  // namespace notebar
