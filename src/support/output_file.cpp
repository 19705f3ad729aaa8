#include "support/output_file.h"

#include <fmt/format.h>

#include <cerrno>
#include <random>
#include <utility>

namespace notebar {
namespace fs = std::filesystem;
namespace {

fs::path hidden_name_beside(const fs::path& file) {
    std::random_device random;
    return file.parent_path() / fmt::format(".notebar-{:08x}{:08x}.part", random(), random());
}

}  // namespace

OutputFile::OutputFile(fs::path path) : path_(std::move(path)) {
    std::error_code error;
    const fs::file_status existing = fs::status(path_, error);
    const bool exists = fs::exists(existing);
    if (error && error != std::errc::no_such_file_or_directory) fail(error.value());
    if (path_ == "-") {
        file_ = open_standard_output();
    } else if (exists && !fs::is_regular_file(existing)) {
        file_ = open_device(path_);
    } else {
        if (exists && !may_write(path_)) fail(errno);
        destination_ = exists ? fs::canonical(path_, error) : fs::absolute(path_, error);
        if (error) fail(error.value());
        std::optional<fs::perms> permissions;
        if (exists) permissions = existing.permissions() & fs::perms::all;
        file_ = create_nameless_file(destination_.parent_path(), permissions);
        if (!file_) {
            hidden_name_ = hidden_name_beside(destination_);
            file_ = create_file(hidden_name_, permissions);
        }
    }
    if (!file_) fail(errno);
    // So that a pipe's reader gets each block at once, and a file is whole when it is named.
    std::setvbuf(file_.get(), nullptr, _IONBF, 0);
}

OutputFile OutputFile::in_folder(const fs::path& folder) {
    return OutputFile(hidden_name_beside(folder / "file"));
}

OutputFile::~OutputFile() {
    file_.reset();
    std::error_code ignored;
    if (!hidden_name_.empty()) fs::remove(hidden_name_, ignored);
}

void OutputFile::seek(std::int64_t offset) {
    if (!std::in_range<long>(offset)) fail(EOVERFLOW);
    if (std::fseek(file_.get(), static_cast<long>(offset), SEEK_SET) != 0) fail(errno);
}

void OutputFile::write(ByteView bytes) {
    while (!bytes.empty()) {
        bytes = bytes.subspan(std::fwrite(bytes.data(), 1, bytes.size(), file_.get()));
        if (!bytes.empty() && errno != EINTR) fail(errno);
    }
}

bool OutputFile::commit_as_new(const fs::path& name) {
    const fs::path file = destination_.parent_path() / name;
    const bool named = hidden_name_.empty() ? give_name(file_.get(), file) : rename_unless_taken(hidden_name_, file);
    if (!named && errno != EEXIST) fail(errno);
    if (named) hidden_name_.clear();
    return named;
}

void OutputFile::commit() {
    if (seekable() && hidden_name_.empty()) {
        // A link cannot replace a file, but a rename can.
        if (!give_name(file_.get(), destination_)) {
            hidden_name_ = hidden_name_beside(destination_);
            if (!give_name(file_.get(), hidden_name_)) fail(errno);
        }
    }
    if (CloseFile()(file_.release()) != 0) fail(errno);
    std::error_code error;
    if (!hidden_name_.empty()) fs::rename(hidden_name_, destination_, error);
    if (error) fail(error.value());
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
