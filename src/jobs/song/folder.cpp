#include "jobs/song/folder.h"

#include <fmt/chrono.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <map>

#include "jobs/song/own_pictures.h"
#include "jobs/song/stacks.h"
#include "photo/load/load.h"
#include "photo/load/stack.h"
#include "score/score_json.h"
#include "support/system/clock.h"
#include "support/text.h"

namespace notebar {
namespace {

namespace fs = std::filesystem;

bool is_among(std::string_view word, std::string_view words) {
    return std::ranges::count(split(words, ' '), word) > 0;
}

bool is_clutter(const fs::path& path) {
    const std::string name = lowercase(path.filename().native());
    return name.starts_with('.') || name.ends_with('~') || name.ends_with(overlay_ending) ||
           is_among(name, "thumbs.db ehthumbs.db desktop.ini __macosx @eadir icon\r") ||
           is_among(lowercase_extension(path), ".xmp .aae .thm .pp3 .dop") ||
           (lowercase_extension(path).starts_with(".old") && is_among(lowercase_extension(path.stem()), ".json .png"));
}

std::optional<InputKind> kind_in_folder(const fs::directory_entry& entry, bool with_plans) {
    const std::string extension = lowercase_extension(entry);
    // A camera's raw file looks like a TIFF, and lies beside the JPEG of the same board.
    if (is_among(extension, ".dng .cr2 .nef .nrw .arw .pef .srw")) return std::nullopt;
    std::error_code error;
    if (fs::is_other(entry.status(error))) return std::nullopt;  // reading a pipe would wait for ever
    // Skipping a bar that is broken would change the song, so it is kept and fails when it is read.
    std::optional<InputKind> by_name;
    if (is_among(extension, ".jpg .jpeg .jpe .jfif .png .heic .heif .webp .tif .tiff .bmp")) by_name = InputKind::photo;
    if (extension == ".json") by_name = InputKind::score;
    try {
        const Bytes start = read_file_start(entry, input_signature_size);
        if (const auto own = own_picture(start); own && !(own == OwnPicture::plan && with_plans)) return std::nullopt;
        if (sniff_input(start) == InputKind::photo || (is_pdf(start) && is_scan_of_boards(entry)))
            return InputKind::photo;
        // A score under another name is a backup or a note.
        if (by_name != InputKind::score) return by_name;
        return looks_like_score(Input{entry, InputKind::score}.read()) ? by_name : std::nullopt;
    } catch (const Failure&) {
        return by_name;
    }
}

// Where a file does not say when it was taken, the time it was written stands in, by the local clock like a camera's.
std::string time_of(const Input& input) {
    try {
        if (input.kind == InputKind::photo) {
            if (std::string time = capture_time(input.read()); !time.empty()) return time;
        }
    } catch (const Failure&) {
        // Reading the bar will report it.
    }
    using namespace std::chrono;
    std::error_code missing;
    const fs::file_time_type written = fs::last_write_time(input.path, missing);
    const nanoseconds time = missing ? 0ns : duration_cast<nanoseconds>(file_clock::to_sys(written).time_since_epoch());
    const seconds whole = floor<seconds>(time);
    return fmt::format("{:%Y:%m:%d %H:%M:%S}.{:09}", local_time(whole.count()), (time - whole).count());
}

Folder sorted_out(const fs::path& path, const std::vector<fs::directory_entry>& entries, bool with_plans) {
    std::error_code error;
    Folder folder{path};
    for (const fs::directory_entry& entry : entries) {
        if (entry.is_directory(error)) {
            folder.subfolders.push_back(entry);
        } else if (const auto kind = kind_in_folder(entry, with_plans)) {
            folder.files.push_back({entry, *kind});
        } else if (const fs::path photo = path / entry.path().stem();
                   lowercase_extension(entry) != ".json" || !fs::exists(photo, error)) {  // IMG_1.jpg.json is a sidecar
            folder.others.push_back(entry);
        }
    }
    return folder;
}

}  // namespace

Folder scan_folder(const fs::path& path, SortOrder order, Links links) {
    std::error_code error;
    std::vector<fs::directory_entry> entries;
    for (fs::directory_iterator next(path, error); !error && next != fs::directory_iterator(); next.increment(error)) {
        if (!is_clutter(*next) && (links == Links::followed || !next->is_symlink(error))) entries.push_back(*next);
    }
    if (error) throw Failure("the folder cannot be read: " + system_message(error.value()));
    std::ranges::sort(entries, natural_less, [](const auto& entry) { return entry.path().filename().native(); });

    Folder folder = sorted_out(path, entries, false);
    // With nothing else to play, the plans themselves must be meant.
    if (folder.files.empty()) folder = sorted_out(path, entries, true);
    if (order == SortOrder::time) {
        std::map<fs::path, std::string> times;
        for (const Input& file : folder.files) times[file.path] = time_of(file);
        std::ranges::stable_sort(folder.files, {}, [&](const Input& file) { return times[file.path]; });
    }
    folder.files = with_all_pages(std::move(folder.files));
    return folder;
}

std::string some_names(std::span<const fs::path> paths) {
    constexpr size_t most_shown = 8;
    std::vector<std::string> names;
    for (const fs::path& path : paths.first(std::min(paths.size(), most_shown))) names.push_back(path.filename());
    const std::string more = paths.size() > most_shown ? fmt::format(" and {} more", paths.size() - most_shown) : "";
    return fmt::format("{}{}", fmt::join(names, ", "), more);
}

void note_skipped(const fs::path& folder, std::span<const fs::path> skipped, Messages& messages) {
    if (!skipped.empty())
        messages.notices.push_back(fmt::format("{}: skipped {}", folder.string(), some_names(skipped)));
}

void throw_no_photos(const Folder& folder, std::string_view advice) {
    if (folder.subfolders.empty()) {
        throw Failure(folder.path.string() +
                      ": no photos in this folder; notebar reads JPEG, PNG, HEIC, WebP, TIFF, BMP and PDF");
    }
    throw Failure(fmt::format("{}: no photos in this folder, only the subfolders {}; {}", folder.path.string(),
                              some_names(folder.subfolders), advice));
}

}  // namespace notebar
