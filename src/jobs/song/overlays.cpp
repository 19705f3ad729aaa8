#include "jobs/song/overlays.h"

#include <fmt/format.h>

#include <set>

#include "photo/load/encode.h"
#include "photo/load/load.h"
#include "photo/overlay/overlay.h"
#include "support/output_file.h"
#include "support/parallel.h"
#include "support/text.h"

namespace notebar {
namespace {

namespace fs = std::filesystem;

std::vector<const Input*> photos_among(std::span<const Input> inputs) {
    std::vector<const Input*> photos;
    for (const Input& input : inputs) {
        if (input.kind == InputKind::photo) photos.push_back(&input);
    }
    return photos;
}

std::vector<fs::path> overlays_in(const fs::path& folder, std::span<const Input> inputs) {
    std::vector<fs::path> paths;
    for (const Input* photo : photos_among(inputs)) paths.push_back(photo->path);
    const std::vector<std::string> stems = distinct_stems(paths);
    for (size_t i = 0; i < paths.size(); ++i) paths[i] = folder / (stems[i] + std::string(overlay_ending));
    return paths;
}

}  // namespace

std::vector<std::string> distinct_stems(std::span<const fs::path> files, std::string_view reserved) {
    // A name may have 255 bytes, and these get a number and an ending.
    const auto shortened = [](std::string_view name) {
        constexpr size_t longest = 230;
        std::string_view rest = name;
        while (!rest.empty() && name.size() - rest.size() < longest) take_character(rest);
        return std::string(name.substr(0, name.size() - rest.size()));
    };
    std::multiset<std::string> stems{std::string(reserved)};
    for (const fs::path& file : files) stems.insert(lowercase(file.stem().native()));
    std::set<std::string> taken{std::string(reserved)};
    std::vector<std::string> names;
    for (const fs::path& file : files) {
        const bool shared = stems.count(lowercase(file.stem().native())) > 1;
        const std::string wanted = shortened((shared ? file.filename() : file.stem()).native());
        std::string name = wanted;
        for (int n = 2; !taken.insert(lowercase(name)).second; ++n) name = fmt::format("{}-{}", wanted, n);
        names.push_back(name);
    }
    return names;
}

std::vector<fs::path> overlays_for_flag(const fs::path& flag, std::span<const Input> inputs) {
    const auto photos = std::ssize(photos_among(inputs));
    if (photos == 0) throw UsageError("--overlay draws on photos, and no input is one; leave it out");
    const std::string extension = lowercase_extension(flag);
    std::error_code missing;
    if (extension.empty() || fs::is_directory(flag, missing)) return overlays_in(flag, inputs);
    if (photos > 1) {
        throw UsageError(
            fmt::format("--overlay {} is one file, but there are {} photos; give a folder", flag.string(), photos));
    }
    if (extension != ".jpg" && extension != ".jpeg" && extension != ".png") {
        throw UsageError(fmt::format("--overlay {} is of an unknown kind; use .jpg, .png or a folder", flag.string()));
    }
    // As in `--overlay bars/*.jpg`, with the flag taken for a switch.
    if (fs::is_regular_file(flag, missing)) {
        const Bytes start = naming_file(flag, [&] { return read_file_start(flag, input_signature_size); });
        if (sniff_input(start) == InputKind::photo && own_picture(start) != OwnPicture::overlay) {
            throw UsageError(fmt::format("--overlay {} would replace a picture that is no overlay; choose another name",
                                         flag.string()));
        }
    }
    return {flag};
}

Photo upright_photo(const PhotoBars& read, const Input& file) {
    if (!read.photo.pixels.empty()) return read.photo;
    return naming_file(file.path, [&] {
        return decode_photo(file.read(), {.rotate = read.turn.clockwise, .mirror = read.turn.mirror});
    });
}

void write_own_picture(const fs::path& path, const cv::Mat3b& pixels, OwnPicture kind) {
    if (path.has_parent_path()) make_folder(path.parent_path());
    write_file(path, marked_as(kind, lowercase_extension(path) == ".png" ? encode_png(pixels) : encode_jpeg(pixels)));
}

void write_overlays(const Song& song, std::span<const Input> inputs, const Preset& preset,
                    std::span<const fs::path> paths, int threads) {
    const std::vector<const Input*> files = photos_among(inputs);
    parallel_for(paths.size(), threads, [&](size_t i) {
        const PhotoBars& read = song.photos.at(i);
        write_own_picture(paths[i],
                          draw_overlay(upright_photo(read, *files[i]), read.readings, read.bars, preset.names,
                                       read.song.instrument.value_or(Instrument{})),
                          OwnPicture::overlay);
    });
}

}  // namespace notebar
