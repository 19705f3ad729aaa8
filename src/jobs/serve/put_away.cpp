#include "jobs/serve/put_away.h"

#include <fmt/format.h>

#include <algorithm>

#include "jobs/batch/cards.h"
#include "jobs/serve/http.h"
#include "photo/load/stack.h"
#include "support/output_file.h"
#include "support/text.h"

namespace notebar {
namespace {

namespace fs = std::filesystem;

constexpr const char* away_folder = "put-away";

fs::path score_beside(const fs::path& photo) {
    return photo.string() + ".json";
}

// The score goes first: without its photo it is only passed over, and it knows the picture wherever that is.
void move_photo(const fs::path& photo, const fs::path& score, const fs::path& folder) {
    std::error_code error;
    const auto is_taken = [&](const fs::path& path) { return fs::exists(fs::symlink_status(path, error)); };
    fs::path target = folder / photo.filename();
    for (int number = 2; is_taken(target) || is_taken(score_beside(target)); ++number)
        target = folder / fmt::format("{}_{}{}", photo.stem().string(), number, photo.extension().string());
    const bool has_score = !score.empty() && is_taken(score);
    error.clear();
    if (has_score) fs::rename(score, score_beside(target), error);
    if (!error) fs::rename(photo, target, error);
    if (!error) return;
    if (std::error_code unmoved; has_score) fs::rename(score_beside(target), score, unmoved);
    throw Refusal(HttpStatus::cannot_be_done, "The photo cannot be moved: " + system_message(error.value()) + ".");
}

}  // namespace

void put_away(const Piece& piece, const fs::path& folder) {
    const fs::path photo = photos_of(piece).at(0);
    if (is_page(photo))
        throw Refusal(HttpStatus::cannot_be_done, "This is a page of a larger file, which can only be moved whole.");
    if (std::error_code missing; fs::is_symlink(folder / away_folder, missing))
        throw Refusal(HttpStatus::cannot_be_done, "The folder put-away is a link, which is not followed.");
    make_folder(folder / away_folder);
    const Input& input = piece.inputs.at(0);
    move_photo(photo, input.kind == InputKind::score && !input.holds_others ? input.path : "", folder / away_folder);
}

void fetch_back(const fs::path& name, const fs::path& folder) {
    if (std::ranges::count(photos_put_away(folder), name) == 0)
        throw Refusal(HttpStatus::not_found, "No such photo has been put away.");
    move_photo(folder / away_folder / name, score_beside(folder / away_folder / name), folder);
}

std::vector<fs::path> photos_put_away(const fs::path& folder) {
    std::vector<fs::path> names;
    std::error_code missing;
    if (fs::is_symlink(folder / away_folder, missing)) return names;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder / away_folder, missing)) {
        if (fs::is_regular_file(entry.symlink_status(missing)) && lowercase_extension(entry) != ".json")
            names.push_back(entry.path().filename());
    }
    std::ranges::sort(names, natural_less, [](const fs::path& name) { return name.native(); });
    return names;
}

}  // namespace notebar
