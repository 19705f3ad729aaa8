#include "jobs/song/twins.h"

#include <fmt/format.h>

#include <map>

#include "jobs/song/folder.h"
#include "support/text.h"

namespace notebar {
namespace {

namespace fs = std::filesystem;

void note_copies(const std::vector<fs::path>& of_one_size, Messages& messages) {
    std::map<std::string, std::vector<fs::path>> by_content;
    for (const fs::path& photo : of_one_size) {
        try {
            by_content[digest(as_text(Input{photo}.read()))].push_back(photo);
        } catch (const Failure&) {
            // Reading the bar will report it.
        }
    }
    for (const auto& [content, copies] : by_content) {
        if (copies.size() < 2) continue;
        messages.notices.push_back(
            fmt::format("{}: {} are identical, and each plays; move away any that is not meant to",
                        copies.front().parent_path().string(), some_names(copies)));
    }
}

// Empty if the name tells of no editing. Google Photos adds a word in the account's language.
std::string unedited(const std::string& stem) {
    if (stem.starts_with("img_e")) return "img_" + stem.substr(5);
    for (const std::string_view ending :
         split("-edited -bearbeitet -bewerkt -editado -modificato -modifié -edytowane -изменено -編集済み", ' ')) {
        if (stem.ends_with(ending)) return stem.substr(0, stem.size() - ending.size());
    }
    return "";
}

}  // namespace

void note_twins(std::span<const Input> inputs, Messages& messages) {
    std::map<std::string, fs::path> by_stem;
    std::map<std::uintmax_t, std::vector<fs::path>> by_size;
    for (const Input& input : inputs) {
        for (const fs::path& photo : input.kind == InputKind::photo ? std::vector{input.path} : input.photos) {
            std::error_code missing;
            if (const auto size = fs::file_size(photo, missing); !missing && size > 0) by_size[size].push_back(photo);
            if (const auto [first, added] = by_stem.emplace(lowercase(photo.stem().native()), photo); !added) {
                messages.notices.push_back(fmt::format("{} and {} both play; if they are one photo, move one away",
                                                       first->second.string(), photo.filename().string()));
            }
        }
    }
    for (const auto& [stem, photo] : by_stem) {
        const auto original = by_stem.find(unedited(stem));
        if (original == by_stem.end()) continue;
        messages.notices.push_back(fmt::format("{} looks like an edited copy of {}, and both play; move one away if so",
                                               photo.string(), original->second.filename().string()));
    }
    for (const auto& [size, photos] : by_size) {
        if (photos.size() > 1) note_copies(photos, messages);
    }
}

}  // namespace notebar
