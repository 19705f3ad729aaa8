#include "jobs/song/saved_scores.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "jobs/song/twins.h"
#include "photo/load/stack.h"
#include "score/score_json.h"
#include "support/text.h"

namespace notebar {
namespace {

namespace fs = std::filesystem;

// What a bar says of its photo.
struct Origin {
    std::string name;
    std::string picture;  // older scores have none
    auto operator<=>(const Origin&) const = default;
};

Origin origin_of(const Bar& bar) {
    return {lowercase(fs::path(bar.source).filename().native()), bar.picture};
}

std::string source_name(const fs::path& photo) {
    return valid_utf8(lowercase(photo.filename().native()));
}

// A broken score has none, and fails when it is read.
std::set<Origin> origins_in(const Input& score) {
    std::set<Origin> origins;
    try {
        for (const Bar& bar : parse_score(score.read()).score.bars) origins.insert(origin_of(bar));
    } catch (const Failure&) {
        origins.clear();
    }
    return origins;
}

// Copying or unpacking a folder leaves its files a few seconds apart, in any order.
bool is_much_newer(const fs::path& file, const fs::path& other) {
    std::error_code missing;
    return fs::last_write_time(file, missing) > fs::last_write_time(other, missing) + std::chrono::seconds(20);
}

// How a score is tied to the photos of its folder, which it gives by their places there.
class Ties {
public:
    std::set<size_t> photos;   // that it stands for
    std::set<size_t> retaken;  // that have the name of one of its photos, but are another picture

    Ties(const Input& score, const std::vector<Input>& files) : score_(score), files_(files) {
        if (std::ranges::count(files, InputKind::photo, &Input::kind) == 0) return;
        origins_ = origins_in(score);
        const std::string stem = lowercase(score.path.stem().native());
        const std::set<size_t> namesakes = photos_where([&](const fs::path& photo) {
            const fs::path name = lowercase(photo.filename().native());
            return name == stem || name.stem() == stem;
        });
        for (const Origin& origin : origins_) tie(origin, namesakes);
        // Photos that were renamed along with their scores may have taken each other's old names.
        const bool renamed = origins_.size() == 1 && !namesakes.empty() && !std::ranges::includes(namesakes, photos);
        if (by_picture_.empty() && !knows_pictures() && (photos.empty() || renamed)) photos = namesakes;
        std::erase_if(retaken, [&](size_t photo) { return photos.contains(photo); });
    }

    bool is_from_photos() const { return !origins_.empty() && !origins_.begin()->name.empty(); }

    void stand_in(Input& score, size_t photo) const {
        const fs::path& path = files_[photo].path;
        score.photos.push_back(path);
        if (!by_picture_.contains(photo) && is_much_newer(file_of_photo(path), score.path)) {
            score.warnings.push_back(
                fmt::format("the photo {} is newer than this score of it; if it was taken again, delete the score",
                            path.filename().string()));
        }
    }

    // With that photo's bars alone.
    Input part_for(size_t photo) const {
        Input part = score_;
        const auto is_named = [&](const Origin& origin) { return origin.name == source_name(files_[photo].path); };
        part.holds_others = photos.size() + retaken.size() > 1 &&
                            (by_picture_.contains(photo) || std::ranges::any_of(origins_, is_named));
        stand_in(part, photo);
        return part;
    }

    std::string retake_notice(size_t photo) const {
        return fmt::format(
            "{}: is another picture than the one that {} was saved from, and is read anew; that score is kept",
            files_[photo].path.string(), score_.path.filename().string());
    }

private:
    bool knows_pictures() const {
        return std::ranges::any_of(origins_, [](const Origin& origin) { return !origin.picture.empty(); });
    }

    template <class Test>
    std::set<size_t> photos_where(const Test& test) const {
        std::set<size_t> places;
        for (size_t i = 0; i < files_.size(); ++i) {
            if (files_[i].kind == InputKind::photo && test(files_[i].path)) places.insert(i);
        }
        return places;
    }

    void tie(const Origin& origin, const std::set<size_t>& namesakes) {
        const std::set<size_t> named =
            photos_where([&](const fs::path& photo) { return source_name(photo) == origin.name; });
        if (origin.picture.empty()) return photos.insert(named.begin(), named.end());
        // Among copies of one picture, the name decides.
        const std::set<size_t> all = photos_where([](const fs::path&) { return true; });
        for (const std::set<size_t>* likely : {&named, &namesakes, &all}) {
            const auto same = std::ranges::find_if(
                *likely, [&](size_t i) { return picture_id_at(files_[i].path) == origin.picture; });
            if (same == likely->end()) continue;
            photos.insert(*same);
            by_picture_.insert(*same);
            return;
        }
        // A photo that can no longer be read is no retake.
        for (const size_t photo : named.empty() && origins_.size() == 1 ? namesakes : named)
            (picture_id_at(files_[photo].path).empty() ? photos : retaken).insert(photo);
    }

    const Input& score_;
    const std::vector<Input>& files_;
    std::set<Origin> origins_;
    std::set<size_t> by_picture_;
};

std::string saved_twice(const fs::path& one, const fs::path& other, const fs::path& photo) {
    return fmt::format("{} and {} were both saved from {}; move one away, or name the files to play", one.string(),
                       other.string(), photo.filename().string());
}

}  // namespace

std::vector<Input> song_of_folder(const Folder& folder, Messages& messages) {
    const std::vector<Input>& files = folder.files;
    std::map<size_t, size_t> score_for_photo;
    std::multimap<size_t, Input> playing;  // by place
    std::multimap<size_t, std::string> retakes;
    for (size_t i = 0; i < files.size(); ++i) {
        if (files[i].kind != InputKind::score) continue;
        const Ties ties(files[i], files);
        Input score = files[i];
        for (const size_t photo : ties.photos) {
            ties.stand_in(score, photo);
            if (const auto [first, added] = score_for_photo.emplace(photo, i); !added)
                throw Failure(saved_twice(files[first->second].path, score.path, files[photo].path));
            // The new photo must come between the others' bars.
            if (!ties.retaken.empty()) playing.emplace(photo, ties.part_for(photo));
        }
        for (const size_t photo : ties.retaken) retakes.emplace(photo, ties.retake_notice(photo));
        if (ties.retaken.empty()) playing.emplace(ties.photos.empty() ? i : *ties.photos.begin(), score);
        if (!ties.photos.empty()) {
            messages.notices.push_back(
                fmt::format("{}: plays in place of {}", score.path.string(), some_names(score.photos)));
        } else if (ties.retaken.empty() && ties.is_from_photos()) {
            messages.notices.push_back(
                fmt::format("{}: was saved from no photo that is here, and plays as well; if its photo has a new name, "
                            "give it that too",
                            score.path.string()));
        }
    }
    for (const auto& [photo, notice] : retakes) {
        if (!score_for_photo.contains(photo)) messages.notices.push_back(notice);
    }
    for (size_t i = 0; i < files.size(); ++i) {
        if (files[i].kind == InputKind::photo && !score_for_photo.contains(i)) playing.emplace(i, files[i]);
    }
    std::vector<Input> inputs;
    inputs.reserve(playing.size());
    for (auto& [place, input] : playing) inputs.push_back(std::move(input));
    note_twins(inputs, messages);
    return inputs;
}

void note_scores_passed_over(std::span<const Input> inputs, const fs::path& output, Messages& messages) {
    for (const Input& input : inputs) {
        const Input score{fs::path(input.path).replace_extension(".json"), InputKind::score};
        std::error_code missing;
        const auto is_score = [&](const fs::path& path) { return fs::equivalent(path, score.path, missing); };
        const auto is_own = [&](const Origin& origin) {
            return origin.picture.empty() ? origin.name == source_name(input.path)
                                          : origin.picture == picture_id_at(input.path);
        };
        if (input.kind != InputKind::photo || !fs::is_regular_file(score.path, missing) || is_score(output) ||
            std::ranges::any_of(inputs, is_score, &Input::path) || std::ranges::none_of(origins_in(score), is_own))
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
        const Ties ties(score, folder.files);
        if (ties.photos.empty()) unused.push_back(score.path);
        for (const size_t photo : ties.retaken) all[photo].retake = ties.retake_notice(photo);
        for (const size_t photo : ties.photos) {
            PhotoAlone& alone = all[photo];
            if (alone.input.kind == InputKind::score)
                alone.error = saved_twice(alone.input.path, score.path, alone.photo);
            alone.input = ties.part_for(photo);
        }
    }
    std::erase_if(all, [](const PhotoAlone& alone) { return alone.photo.empty(); });
    return all;
}

bool is_from_photo(const Bar& bar, const fs::path& photo) {
    const bool is_named = origin_of(bar).name == source_name(photo);
    const std::string picture = bar.picture.empty() ? "" : picture_id_at(photo);
    if (picture.empty()) return is_named;
    // A copy of it may still have the old name.
    return picture == bar.picture &&
           (is_named || picture_id_at(photo.parent_path() / fs::path(bar.source).filename()) != picture);
}

}  // namespace notebar
