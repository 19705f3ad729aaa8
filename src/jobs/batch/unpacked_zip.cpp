#include "jobs/batch/unpacked_zip.h"

#include <fmt/format.h>
#include <zip.h>

#include <algorithm>
#include <chrono>

#include "jobs/batch/record.h"
#include "jobs/batch/zip_names.h"
#include "support/output_file.h"
#include "support/shared_library.h"
#include "support/text.h"

#define ZIP(function) NOTEBAR_IMPORT(zip_library(), function)

namespace notebar {
namespace {

namespace fs = std::filesystem;

const SharedLibrary& zip_library() {
    static const SharedLibrary library(NOTEBAR_ZIP_SONAME, "a .zip file");
    return library;
}

[[noreturn]] void throw_damaged_zip() {
    throw Failure("the archive is cut off or damaged; download it again");
}

// Windows' tools may part folders with backslashes.
fs::path path_inside(std::string name) {
    std::ranges::replace(name, '\\', '/');
    const fs::path path = fs::path(name).relative_path();
    if (std::ranges::count(path, "..") > 0)
        throw Failure(
            fmt::format("the name {} leads out of the archive; unpack it yourself, if you trust it", in_quotes(name)));
    return path.lexically_normal();
}

bool is_link(zip_t* archive, zip_uint64_t index) {
    zip_uint8_t system = 0;
    zip_uint32_t attributes = 0;
    ZIP(zip_file_get_external_attributes)(archive, index, 0, &system, &attributes);
    // The upper half is a Unix mode, which starts with four bits for the kind of file.
    constexpr zip_uint32_t link_kind = 0xA;
    return system == ZIP_OPSYS_UNIX && attributes >> 28 == link_kind;
}

// An archive may hold a name twice, and a disk may not tell capitals from small letters.
fs::path unused_name(const fs::path& wanted) {
    fs::path name = wanted;
    for (int n = 2; fs::exists(name); ++n)
        name.replace_filename(fmt::format("{} ({}){}", wanted.stem().string(), n, wanted.extension().string()));
    return name;
}

void unpack_file(zip_t* archive, const zip_stat_t& entry, const fs::path& path) {
    if (entry.encryption_method != ZIP_EM_NONE) throw Failure("the archive has a password; unpack it first");
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(ZIP(zip_fopen_index)(archive, entry.index, 0),
                                                                 ZIP(zip_fclose));
    if (!file)
        throw Failure(fmt::format("the archive cannot be unpacked ({}); unpack it first", ZIP(zip_strerror)(archive)));
    OutputFile out(path);
    Bytes block(1 << 16);
    zip_uint64_t left = entry.size;
    for (zip_int64_t count = 0; (count = ZIP(zip_fread)(file.get(), block.data(), block.size())) != 0; left -= count) {
        // The limit was checked against the sizes that the archive states.
        if (count < 0 || static_cast<zip_uint64_t>(count) > left) throw_damaged_zip();
        out.write(ByteView(block).first(count));
    }
    out.commit();
    // For --sort time, and to tell a score that is older than its photo.
    std::error_code not_kept;
    fs::last_write_time(path, std::chrono::file_clock::from_sys(std::chrono::system_clock::from_time_t(entry.mtime)),
                        not_kept);
}

// A name may have 255 bytes, and its results get longer endings.
std::string short_enough(const fs::path& part) {
    constexpr std::size_t longest = 200;
    constexpr std::size_t longest_ending = 10;
    const std::string name = part.string();
    if (name.size() <= longest + longest_ending) return part.string();
    std::string_view rest = name;
    while (name.size() - rest.size() < longest - longest_ending) take_character(rest);
    return name.substr(0, name.size() - rest.size()) + part.extension().string().substr(0, longest_ending);
}

fs::path sole_folder_in(const fs::path& folder) {
    std::vector<fs::path> entries;
    for (const fs::path& entry : fs::directory_iterator(folder)) {
        if (entry.filename() != "__MACOSX" && !entry.filename().native().starts_with('.')) entries.push_back(entry);
    }
    return entries.size() == 1 && fs::is_directory(entries[0]) ? entries[0] : folder;
}

}  // namespace

bool is_zip(const fs::path& path) {
    std::error_code missing;
    return fs::is_regular_file(path, missing) &&
           as_text(naming_file(path, [&] { return read_file_start(path, 2); })) == "PK";
}

void UnpackedZip::unpack(const fs::path& file, const fs::path& folder) {
    const std::unique_ptr<zip_t, void (*)(zip_t*)> archive(ZIP(zip_open)(file.c_str(), ZIP_RDONLY, nullptr),
                                                           ZIP(zip_discard));
    if (!archive) throw_damaged_zip();
    const zip_int64_t count = ZIP(zip_get_num_entries)(archive.get(), 0);
    if (count > most_zip_entries)
        throw Failure(
            fmt::format("the archive has {} entries, over the limit of {}; unpack it first", count, most_zip_entries));
    std::vector<zip_stat_t> entries(count);
    std::vector<std::string> names;
    double gigabytes = 0;
    for (std::size_t index = 0; index < entries.size(); ++index) {
        if (ZIP(zip_stat_index)(archive.get(), index, ZIP_FL_ENC_RAW, &entries[index]) != 0) throw_damaged_zip();
        gigabytes += static_cast<double>(entries[index].size) / 1e9;
        names.emplace_back(entries[index].name);
    }
    if (gigabytes > most_unpacked_gigabytes)
        throw Failure(fmt::format("the archive unpacks to {:.1f} GB, over the limit of {}; unpack it first", gigabytes,
                                  most_unpacked_gigabytes));
    if (const std::string language = decode_names(names); !language.empty())
        notices_.push_back(fmt::format("it does not say how its names are written; {} is a guess", language));
    make_folder(folder);
    for (const zip_stat_t& entry : entries) {
        const std::string& name = names[entry.index];
        fs::path place;
        try {
            if (!is_link(archive.get(), entry.index)) place = place_for(name, folder);
        } catch (const Failure& error) {
            failed_.push_back({.name = fs::path(name).filename(), .error = error.what()});
        }
        if (!place.empty()) unpack_file(archive.get(), entry, place);
    }
    if (!failed_.empty() && fs::is_empty(folder)) throw Failure(failed_.front().error);
}

// Empty for a folder.
fs::path UnpackedZip::place_for(const std::string& name, const fs::path& folder) try {
    const fs::path inside = path_inside(name);
    if (!inside.has_filename() || inside == ".") return {};
    fs::path place = folder;
    for (const fs::path& part : inside) place /= short_enough(part);
    if (place != folder / inside)
        notices_.push_back(fmt::format("the name {} is too long, and was shortened", in_quotes(name)));
    fs::create_directories(place.parent_path());
    return unused_name(place);
} catch (const fs::filesystem_error& error) {
    throw Failure(fmt::format("no file can have the name {} ({}); rename it in the archive", in_quotes(name),
                              system_message(error.code().value())));
}

UnpackedZip::UnpackedZip(const fs::path& archive, const fs::path& output)
    : output_(output), made_output_(!fs::exists(output)), root_(output / records_folder / "unpacked") {
    // A run that was killed has left its files.
    remove();
    const std::string stem = archive.stem().string();
    const fs::path all = root_ / (stem.starts_with('.') ? "archive" : stem);
    try {
        naming_file(archive, [&] { unpack(archive, all); });
        folder_ = sole_folder_in(all);
    } catch (...) {
        remove();
        throw;
    }
}

// The folders above go too, if nothing else has come into them.
void UnpackedZip::remove() const {
    std::error_code ignored;
    const bool was_unpacked = fs::remove_all(root_, ignored) > 0;
    if (was_unpacked && !fs::exists(output_ / "report.json", ignored)) fs::remove(root_.parent_path(), ignored);
    if (made_output_) fs::remove(output_, ignored);
}

}  // namespace notebar
