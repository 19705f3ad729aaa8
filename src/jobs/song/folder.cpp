#include "jobs/song/folder.h"

#include <fmt/chrono.h>
#include <fmt/format.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "jobs/song/overlays.h"
#include "photo/load/load.h"
#include "score/score_json.h"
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
           is_among(lowercase_extension(path), ".xmp .aae .thm .pp3 .dop");
}

std::optional<InputKind> kind_in_folder(const fs::directory_entry& entry) {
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
        if (is_overlay(start)) return std::nullopt;
        if (sniff_input(start) == InputKind::photo) return InputKind::photo;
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
    struct stat status {};
    ::stat(input.path.c_str(), &status);
    return fmt::format("{:%Y:%m:%d %H:%M:%S}.{:09}", fmt::localtime(status.st_mtim.tv_sec), status.st_mtim.tv_nsec);
}

// The places in `files` of the photos that a score was saved from: those that its bars name, or else its namesakes.
std::set<size_t> photos_behind(const Input& score, const std::vector<Input>& files) {
    std::set<std::string> sources;
    for (const Bar& bar : naming_file(score.path, [&] { return parse_score(score.read()); }).score.bars) {
        sources.insert(lowercase(fs::path(bar.source).filename().native()));
    }
    const std::string stem = lowercase(score.path.stem().native());
    std::set<size_t> named;
    std::set<size_t> namesakes;
    for (size_t i = 0; i < files.size(); ++i) {
        if (files[i].kind != InputKind::photo) continue;
        const fs::path name = lowercase(files[i].path.filename().native());
        if (sources.contains(valid_utf8(name.native()))) named.insert(i);
        if (name == stem || name.stem() == stem) namesakes.insert(i);
    }
    // Photos that were renamed along with their scores may have taken each other's old names.
    const bool renamed = sources.size() == 1 && !namesakes.empty() && !std::ranges::includes(namesakes, named);
    return named.empty() || renamed ? namesakes : named;
}

// Copying or unpacking a folder leaves its files a few seconds apart, in any order.
bool is_much_newer(const fs::path& file, const fs::path& other) {
    std::error_code missing;
    return fs::last_write_time(file, missing) > fs::last_write_time(other, missing) + std::chrono::seconds(20);
}

std::string some_names(std::span<const fs::path> paths) {
    constexpr size_t most_shown = 8;
    std::vector<std::string> names;
    for (const fs::path& path : paths.first(std::min(paths.size(), most_shown))) names.push_back(path.filename());
    const std::string more = paths.size() > most_shown ? fmt::format(" and {} more", paths.size() - most_shown) : "";
    return fmt::format("{}{}", fmt::join(names, ", "), more);
}

}  // namespace

Folder scan_folder(const fs::path& path, SortOrder order) {
    std::error_code error;
    std::vector<fs::directory_entry> entries;
    for (fs::directory_iterator next(path, error); !error && next != fs::directory_iterator(); next.increment(error)) {
        if (!is_clutter(*next)) entries.push_back(*next);
    }
    if (error) throw Failure("the folder cannot be read: " + system_message(error.value()));
    std::ranges::sort(entries, natural_less, [](const auto& entry) { return entry.path().filename().native(); });

    Folder folder{path};
    for (const fs::directory_entry& entry : entries) {
        if (entry.is_directory(error)) {
            folder.subfolders.push_back(entry);
        } else if (const auto kind = kind_in_folder(entry)) {
            folder.files.push_back({entry, *kind});
        } else if (const fs::path photo = path / entry.path().stem();
                   lowercase_extension(entry) != ".json" || !fs::exists(photo, error)) {  // IMG_1.jpg.json is a sidecar
            folder.others.push_back(entry);
        }
    }
    if (order == SortOrder::time) {
        std::map<fs::path, std::string> times;
        for (const Input& file : folder.files) times[file.path] = time_of(file);
        std::ranges::stable_sort(folder.files, {}, [&](const Input& file) { return times[file.path]; });
    }
    return folder;
}

std::vector<Input> song_of_folder(const Folder& folder, Messages& messages) {
    const std::vector<Input>& files = folder.files;
    const bool has_photos = std::ranges::count(files, InputKind::photo, &Input::kind) > 0;
    std::map<size_t, size_t> score_for_photo;
    std::multimap<size_t, size_t> playing;  // by place
    for (size_t i = 0; i < files.size(); ++i) {
        if (files[i].kind != InputKind::score) continue;
        const std::set<size_t> photos = has_photos ? photos_behind(files[i], files) : std::set<size_t>{};
        playing.emplace(photos.empty() ? i : *photos.begin(), i);
        std::vector<fs::path> replaced;
        for (const size_t photo : photos) {
            replaced.push_back(files[photo].path);
            if (is_much_newer(files[photo].path, files[i].path)) {
                messages.warnings.push_back(fmt::format(
                    "{}: the photo {} is newer than this score of it; if it was taken again, delete the score",
                    files[i].path.string(), files[photo].path.filename().string()));
            }
            if (const auto [first, added] = score_for_photo.emplace(photo, i); !added) {
                throw Failure(fmt::format("{} and {} were both saved from {}; move one away, or name the files to play",
                                          files[first->second].path.string(), files[i].path.string(),
                                          files[photo].path.filename().string()));
            }
        }
        if (!replaced.empty()) {
            messages.notices.push_back(
                fmt::format("{}: plays in place of {}", files[i].path.string(), some_names(replaced)));
        }
    }
    std::map<fs::path, fs::path> by_stem;
    for (size_t i = 0; i < files.size(); ++i) {
        if (files[i].kind != InputKind::photo || score_for_photo.contains(i)) continue;
        playing.emplace(i, i);
        if (const auto [first, added] = by_stem.emplace(files[i].path.stem(), files[i].path); !added) {
            messages.notices.push_back(fmt::format("{} and {} both play; if they are one photo, move one away",
                                                   first->second.string(), files[i].path.filename().string()));
        }
    }
    std::vector<Input> inputs;
    inputs.reserve(playing.size());
    for (const auto& [place, file] : playing) inputs.push_back(files[file]);
    return inputs;
}

void note_skipped(const fs::path& folder, std::span<const fs::path> skipped, Messages& messages) {
    if (!skipped.empty())
        messages.notices.push_back(fmt::format("{}: skipped {}", folder.string(), some_names(skipped)));
}

void throw_no_photos(const Folder& folder, std::string_view advice) {
    if (folder.subfolders.empty()) {
        throw Failure(folder.path.string() +
                      ": no photos in this folder; notebar reads JPEG, PNG, HEIC, WebP, TIFF and BMP");
    }
    throw Failure(fmt::format("{}: no photos in this folder, only the subfolders {}; {}", folder.path.string(),
                              some_names(folder.subfolders), advice));
}

}  // namespace notebar
