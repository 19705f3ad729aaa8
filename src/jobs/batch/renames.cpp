#include "jobs/batch/renames.h"

#include <algorithm>
#include <set>

#include "jobs/batch/record.h"
#include "support/json.h"
#include "support/output_file.h"
#include "support/text.h"

namespace notebar {
namespace {

namespace fs = std::filesystem;

struct EditedScore {
    Piece saved_as;
    std::string text;
    Record record;
};

fs::path score_file(const Piece& piece, const BatchSettings& settings) {
    return settings.output / (piece.stem.string() + ".json");
}

std::vector<EditedScore> edited_scores(const BatchSettings& settings) {
    std::vector<EditedScore> edited;
    std::error_code error;
    for (fs::recursive_directory_iterator next(settings.output, error), end; !error && next != end;
         next.increment(error)) {
        if (next->path().extension() != ".json") continue;
        const Piece piece{.stem = next->path().lexically_relative(settings.output).replace_extension()};
        const Record record = load_record(piece, settings);
        if (record.origin.pictures.empty()) continue;
        const Bytes text = naming_file(*next, [&] { return read_file(*next, max_json_megabytes); });
        if (digest(as_text(text)) != record.score) edited.push_back({piece, std::string(as_text(text)), record});
    }
    return edited;
}

}  // namespace

void follow_renames(std::span<const Piece> pieces, const BatchSettings& settings) {
    std::vector<EditedScore> edited = edited_scores(settings);
    std::set<fs::path> settled;
    std::erase_if(edited, [&](const EditedScore& score) {
        const auto own = std::ranges::find(pieces, score.saved_as.stem, &Piece::stem);
        return own != pieces.end() && pictures_fingerprint(*own) == score.record.origin.pictures &&
               settled.insert(own->stem).second;
    });
    std::vector<Piece> left;
    for (const EditedScore& score : edited) {
        const auto heir = std::ranges::find_if(pieces, [&](const Piece& piece) {
            return !settled.contains(piece.stem) && pictures_fingerprint(piece) == score.record.origin.pictures;
        });
        if (heir == pieces.end()) continue;
        const fs::path file = score_file(*heir, settings);
        // Photos may have swapped their names.
        for (const EditedScore& other : edited) {
            if (other.saved_as.stem == heir->stem) keep_old_copy(file, other.text);
        }
        make_folder(file.parent_path());
        save_record(*heir, settings, {.score = score.record.score, .origin = score.record.origin});
        write_file(file, score.text);
        settled.insert(heir->stem);
        left.push_back(score.saved_as);
    }
    for (const Piece& old : left) {
        if (settled.contains(old.stem)) continue;
        fs::remove(score_file(old, settings));
        erase_record(old, settings);
    }
}

}  // namespace notebar
