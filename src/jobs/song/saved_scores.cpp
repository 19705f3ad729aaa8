#include "jobs/song/saved_scores.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "jobs/song/twins.h"
#include "score/score_json.h"
#include "support/text.h"

namespace notebar {
namespace {

namespace fs = std::filesystem;

std::string source_of(const Bar& bar) {
    return lowercase(fs::path(bar.source).filename().native());
}

std::string source_name(const fs::path& photo) {
    return valid_utf8(lowercase(photo.filename().native()));
}

// A broken score has none, and fails when it is read.
std::set<std::string> sources_in(const Input& score) {
    std::set<std::string> sources;
    try {
        for (const Bar& bar : parse_score(score.read()).score.bars) sources.insert(source_of(bar));
    } catch (const Failure&) {
        sources.clear();
    }
    return sources;
}

// The places in `files` of the photos that a score was saved from: those that its bars name, or else its namesakes.
std::set<size_t> photos_behind(const Input& score, const std::set<std::string>& sources,
                               const std::vector<Input>& files) {
    const std::string stem = lowercase(score.path.stem().native());
    std::set<size_t> named;
    std::set<size_t> namesakes;
    for (size_t i = 0; i < files.size(); ++i) {
        if (files[i].kind != InputKind::photo) continue;
        const fs::path name = lowercase(files[i].path.filename().native());
        if (sources.contains(source_name(name))) named.insert(i);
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

void stand_in(Input& score, const fs::path& photo) {
    score.photos.push_back(photo);
    if (is_much_newer(photo, score.path)) {
        score.warnings.push_back(
            fmt::format("the photo {} is newer than this score of it; if it was taken again, delete the score",
                        photo.filename().string()));
    }
}

std::string saved_twice(const fs::path& one, const fs::path& other, const fs::path& photo) {
    return fmt::format("{} and {} were both saved from {}; move one away, or name the files to play", one.string(),
                       other.string(), photo.filename().string());
}

}  // namespace

std::vector<Input> song_of_folder(const Folder& folder, Messages& messages) {
    std::vector<Input> files = folder.files;
    const bool has_photos = std::ranges::count(files, InputKind::photo, &Input::kind) > 0;
    std::map<size_t, size_t> score_for_photo;
    std::multimap<size_t, size_t> playing;  // by place
    for (size_t i = 0; i < files.size(); ++i) {
        if (files[i].kind != InputKind::score) continue;
        const std::set<std::string> sources = has_photos ? sources_in(files[i]) : std::set<std::string>{};
        const std::set<size_t> photos = photos_behind(files[i], sources, files);
        playing.emplace(photos.empty() ? i : *photos.begin(), i);
        for (const size_t photo : photos) {
            stand_in(files[i], files[photo].path);
            if (const auto [first, added] = score_for_photo.emplace(photo, i); !added)
                throw Failure(saved_twice(files[first->second].path, files[i].path, files[photo].path));
        }
        if (!photos.empty()) {
            messages.notices.push_back(
                fmt::format("{}: plays in place of {}", files[i].path.string(), some_names(files[i].photos)));
        } else if (!sources.empty() && !sources.contains("")) {
            messages.notices.push_back(
                fmt::format("{}: was saved from no photo that is here, and plays as well; if its photo has a new name, "
                            "give it that too",
                            files[i].path.string()));
        }
    }
    for (size_t i = 0; i < files.size(); ++i) {
        if (files[i].kind == InputKind::photo && !score_for_photo.contains(i)) playing.emplace(i, i);
    }
    std::vector<Input> inputs;
    inputs.reserve(playing.size());
    for (const auto& [place, file] : playing) inputs.push_back(files[file]);
    note_twins(inputs, messages);
    return inputs;
}

void note_scores_passed_over(std::span<const Input> inputs, const fs::path& output, Messages& messages) {
    for (const Input& input : inputs) {
        const Input score{fs::path(input.path).replace_extension(".json"), InputKind::score};
        std::error_code missing;
        const auto is_score = [&](const fs::path& path) { return fs::equivalent(path, score.path, missing); };
        if (input.kind != InputKind::photo || !fs::is_regular_file(score.path, missing) || is_score(output) ||
            std::ranges::any_of(inputs, is_score, &Input::path) || !sources_in(score).contains(source_name(input.path)))
            continue;
        messages.notices.push_back(fmt::format("{}: the photo was read again; to play its saved score, name {}",
                                               input.path.string(), score.path.filename().string()));
    }
}

std::vector<PhotoAlone> photos_alone(const Folder& folder, std::vector<fs::path>& unused) {
    std::vector<PhotoAlone> all;
    all.reserve(folder.files.size());
    for (const Input& file : folder.files) all.push_back({file.kind == InputKind::photo ? file.path : "", file});
    for (const Input& score : folder.files) {
        if (score.kind != InputKind::score) continue;
        const std::set<std::string> sources = sources_in(score);
        const std::set<size_t> photos = photos_behind(score, sources, folder.files);
        if (photos.empty()) unused.push_back(score.path);
        for (const size_t photo : photos) {
            PhotoAlone& alone = all[photo];
            if (alone.input.kind == InputKind::score)
                alone.error = saved_twice(alone.input.path, score.path, alone.photo);
            alone.input = score;
            alone.input.holds_others = photos.size() > 1 && sources.contains(source_name(alone.photo));
            stand_in(alone.input, alone.photo);
        }
    }
    std::erase_if(all, [](const PhotoAlone& alone) { return alone.photo.empty(); });
    return all;
}

bool is_from_photo(const Bar& bar, const fs::path& photo) {
    return source_of(bar) == source_name(photo);
}

}  // namespace notebar
