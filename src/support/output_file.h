#pragma once

#include <filesystem>
#include <span>
#include <string_view>

#include "support/files.h"
#include "support/system/files.h"

namespace notebar {

// A file that appears under its name whole, on commit(), or not at all. Until then it has no name (or, where the file
// system cannot do that, a hidden one), so Ctrl-C, kill -9 and a full disk leave any earlier file as it was.
// "-" is standard output; it, pipes and devices are written directly. Errors are Failures that name the file.
class OutputFile {
public:
    explicit OutputFile(std::filesystem::path path);
    // One that commit_as_new() is to name.
    static OutputFile in_folder(const std::filesystem::path& folder);
    OutputFile(const OutputFile&) = delete;
    OutputFile& operator=(const OutputFile&) = delete;
    ~OutputFile();

    // False for standard output, a pipe or a device, where nothing can be taken back.
    bool seekable() const { return !destination_.empty(); }
    void seek(std::int64_t offset);
    void write(ByteView bytes);
    void write(std::string_view text) { write(as_byte_view(text)); }
    void commit();
    // False if that name is taken.
    bool commit_as_new(const std::filesystem::path& name);

private:
    [[noreturn]] void fail(int error_number) const;

    std::filesystem::path path_;
    std::filesystem::path destination_;  // path_ with links followed
    std::filesystem::path hidden_name_;
    OpenFile file_;
};

void write_file(const std::filesystem::path& path, ByteView bytes);
void write_file(const std::filesystem::path& path, std::string_view text);

// Saves what is about to be replaced as FILE.old, or FILE.old2 and so on, and returns that name.
std::filesystem::path keep_old_copy(const std::filesystem::path& file, std::string_view content);

// Makes the folder and its parents, or throws a Failure that names it.
void make_folder(const std::filesystem::path& folder);

// Throws UsageError if `output` is one of `inputs`, by any name or link. Call it before the work begins.
void refuse_to_replace_input(const std::filesystem::path& output, std::span<const std::filesystem::path> inputs);

}  // namespace notebar
