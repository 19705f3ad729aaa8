#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "jobs/song/folder.h"
#include "preset/preset.h"

namespace notebar {

struct BatchSettings {
    std::filesystem::path folder;
    std::filesystem::path archive;  // where `folder` was unpacked from, if it was
    std::filesystem::path output;
    std::filesystem::path overlays;  // where the overlays go; `output` when empty
    std::string audio_format = "wav";
    bool with_audio = true;     // otherwise it is only named, for whoever asks to make it
    bool with_overlays = true;  // likewise
    bool recursive = false;
    bool by_folder = false;
    bool force = false;
    bool strict = false;
    bool remap = false;
    int threads = 1;
    SortOrder order = SortOrder::name;
    Links links = Links::followed;
    Preset preset;
    Arrangement arrangement;
    SoundSettings sound;
    std::vector<std::filesystem::path> settings_files;  // the preset and the recordings, which no result may replace
};

// One photo, or one folder of bars.
struct Piece {
    std::filesystem::path name;  // relative to the input folder
    std::filesystem::path stem;  // of its results, relative to the output folder
    bool is_folder = false;
    std::vector<Input> inputs;
    Messages messages;
    std::string error;  // why it cannot even be started
};

enum class Status { failed, doubtful, ok };

struct Outcome {
    std::filesystem::path name;
    std::string error;
    FailureKind error_kind = FailureKind::other;
    std::string error_place;  // the photo that failed, in a song of several
    std::vector<std::string> warnings;
    std::vector<std::string> other_warnings;  // those of them that are no board's doubts
    std::vector<std::string> notices;
    // What was written, relative to the output folder.
    std::filesystem::path audio;
    std::filesystem::path score;
    std::vector<std::filesystem::path> overlays;
    std::vector<std::filesystem::path> pictures;  // for the page: each bar flattened, or the photo that failed
    std::string card;                             // the page's view of its bars; see cards.h
    bool corrected = false;                       // it plays from a saved score
    std::filesystem::path set_aside;              // where an edited score went when it was replaced
    long long notes = 0;
    double seconds = 0;
    bool up_to_date = false;           // an earlier run's results were kept
    std::vector<std::string> timings;  // for each photo that was read

    Status status() const { return !error.empty() ? Status::failed : warnings.empty() ? Status::ok : Status::doubtful; }
};

struct Tally {
    int failed = 0;
    int doubtful = 0;
    int ok = 0;
    int up_to_date = 0;
};

Tally tally(std::span<const Outcome> outcomes);

// Throws UsageError if the output folder is the input, or holds a page or a report that batch did not write.
void check_output_folder(const BatchSettings& settings);

// The message, with the archive's name wherever it has that of the folder that it was unpacked to.
std::string as_the_user_knows_it(std::string message, const BatchSettings& settings);

// The pieces in order.
std::vector<Piece> pieces_in(const Folder& top, const BatchSettings& settings, Messages& messages);

// The same, after checking both folders. Throws Failure when there are none.
std::vector<Piece> plan_batch(const BatchSettings& settings, Messages& messages);

// Does each piece that is missing or out of date, then writes report.json and index.html. A piece that fails does not
// stop the others. `on_done` is called for each piece, by one thread at a time.
std::vector<Outcome> run_batch(std::span<const Piece> pieces, const BatchSettings& settings, Messages& messages,
                               const std::function<void(const Outcome&)>& on_done);

}  // namespace notebar
