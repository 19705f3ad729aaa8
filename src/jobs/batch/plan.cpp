#include <algorithm>
#include <set>
#include <utility>

#include "jobs/batch/batch.h"
#include "jobs/batch/record.h"
#include "jobs/batch/report.h"
#include "jobs/song/overlays.h"
#include "jobs/song/saved_scores.h"
#include "jobs/song/twins.h"

namespace notebar {
namespace {

namespace fs = std::filesystem;

class Planner {
public:
    Planner(const BatchSettings& settings, Messages& messages) : settings_(settings), messages_(messages) {}
    std::vector<Piece> pieces;

    void add_folder(const Folder& folder, const fs::path& name) {
        std::error_code error;
        entered_.insert(fs::canonical(folder.path, error));
        const bool is_top = name.empty();
        std::vector<fs::path> skipped = folder.others;
        if (settings_.by_folder && !is_top) {
            add_song(folder, name);
        } else {
            add_photos(folder, name, skipped);
        }
        const bool descend = settings_.recursive || (settings_.by_folder && is_top);
        for (const fs::path& subfolder : folder.subfolders) {
            if (fs::equivalent(subfolder, settings_.output, error)) continue;
            // It may hold another run's results, or be a link back to a folder above.
            if (descend && !fs::exists(subfolder / records_folder, error) &&
                !entered_.contains(fs::canonical(subfolder, error))) {
                add_subfolder(subfolder, name / subfolder.filename());
            } else {
                skipped.push_back(subfolder);
            }
        }
        entered_.erase(fs::canonical(folder.path, error));
        note_skipped(folder.path, skipped, messages_);
    }

private:
    void add_photos(const Folder& folder, const fs::path& name, std::vector<fs::path>& skipped) {
        for (const auto& [photo, input, error, retake] : photos_alone(folder, skipped)) {
            Piece& piece =
                pieces.emplace_back(Piece{.name = name / photo.filename(), .inputs = {input}, .error = error});
            if (input.kind == InputKind::score)
                piece.messages.notices.push_back(input.path.filename().string() + " plays in its place");
            if (input.kind == InputKind::photo && !retake.empty()) piece.messages.notices.push_back(retake);
        }
    }

    void add_subfolder(const fs::path& path, const fs::path& name) {
        try {
            add_folder(scan_folder(path, settings_.order, settings_.links), name);
        } catch (const Failure& error) {
            pieces.push_back({.name = name, .is_folder = true, .error = error.what()});
        }
    }

    void add_song(const Folder& folder, const fs::path& name) {
        if (folder.files.empty()) {
            if (folder.subfolders.empty()) messages_.notices.push_back(folder.path.string() + ": no photos here");
            return;
        }
        Piece& piece = pieces.emplace_back(Piece{.name = name, .is_folder = true});
        try {
            piece.inputs = song_of_folder(folder, piece.messages);
        } catch (const Failure& error) {
            piece.error = error.what();
        }
        std::ranges::move(std::exchange(piece.messages.notices, {}), std::back_inserter(messages_.notices));
    }

    const BatchSettings& settings_;
    Messages& messages_;
    std::set<fs::path> entered_;
};

void name_results(std::vector<Piece>& pieces) {
    std::map<fs::path, std::vector<Piece*>> by_folder;
    for (Piece& piece : pieces) by_folder[piece.name.parent_path()].push_back(&piece);
    for (const auto& [folder, siblings] : by_folder) {
        std::vector<fs::path> names;
        // What follows a dot in a folder's name is no extension, so the folder is given one to lose.
        for (const Piece* piece : siblings)
            names.emplace_back(piece->name.string() + (piece->is_folder ? ".song" : ""));
        const auto stems = distinct_stems(names, folder.empty() ? report_stem : "");
        for (size_t i = 0; i < siblings.size(); ++i) siblings[i]->stem = folder / stems[i];
    }
}

// Apart from the planning, which `serve` repeats for each request: it reads every photo that has another's size.
void note_twin_pieces(const std::vector<Piece>& pieces, Messages& messages) {
    std::map<fs::path, std::vector<Input>> by_folder;
    for (const Piece& piece : pieces) {
        if (!piece.is_folder) by_folder[piece.name.parent_path()].push_back(piece.inputs.front());
    }
    for (const auto& [folder, inputs] : by_folder) note_twins(inputs, messages);
}

}  // namespace

void check_output_folder(const BatchSettings& settings) {
    std::error_code missing;
    if (fs::equivalent(settings.folder, settings.output, missing)) {
        throw UsageError(settings.output.string() +
                         ": this is the input folder; choose another, which may lie inside it");
    }
    for (const std::string& name : {std::string(page_name), std::string(report_stem) + ".json"}) {
        if (!settings.force && fs::exists(settings.output / name, missing) &&
            !fs::exists(settings.output / records_folder, missing)) {
            throw UsageError((settings.output / name).string() +
                             ": batch did not write this and would replace it; choose another folder, or add --force");
        }
    }
}

std::string as_the_user_knows_it(std::string message, const BatchSettings& settings) {
    const std::string& unpacked = settings.folder.native();
    for (std::size_t at = 0; !settings.archive.empty() && (at = message.find(unpacked, at)) != std::string::npos;
         at += settings.archive.native().size())
        message.replace(at, unpacked.size(), settings.archive.native());
    return message;
}

std::vector<Piece> pieces_in(const Folder& top, const BatchSettings& settings, Messages& messages) {
    Planner planner(settings, messages);
    planner.add_folder(top, {});
    name_results(planner.pieces);
    return std::move(planner.pieces);
}

std::vector<Piece> plan_batch(const BatchSettings& settings, Messages& messages) {
    std::error_code missing;
    if (fs::is_regular_file(settings.folder, missing)) {
        throw UsageError(settings.folder.string() +
                         ": batch takes a folder or a .zip; for one file use `notebar render`");
    }
    check_output_folder(settings);
    const Folder top =
        naming_file(settings.folder, [&] { return scan_folder(settings.folder, settings.order, settings.links); });
    std::vector<Piece> pieces = pieces_in(top, settings, messages);
    if (pieces.empty()) throw_no_photos(top, settings.recursive ? "they hold none either" : "add -r to look in them");
    note_twin_pieces(pieces, messages);
    return pieces;
}

}  // namespace notebar
