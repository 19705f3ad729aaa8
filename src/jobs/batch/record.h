#pragma once

#include "jobs/batch/batch.h"

// What a run remembers of each finished piece, so that the next can leave it alone.
namespace notebar {

// Inside the output folder. It also marks that folder as one that `batch -r` does not enter.
constexpr const char* records_folder = ".notebar";

// Its name, size and time.
std::string file_state(const std::filesystem::path& path);

// Each changes when anything that decides the results does.
std::string settings_fingerprint(const BatchSettings& settings);
std::string inputs_fingerprint(const Piece& piece);
// The same under any names and metadata. Empty if a picture cannot be told.
std::string pictures_fingerprint(const Piece& piece);
// Empty for all bars, once.
std::string order_fingerprint(const Arrangement& arrangement);

// What the score in the output folder was made from, which a correction of it still stands for.
struct ScoreOrigin {
    std::string inputs;
    std::string order;
    int transpose = 0;
    // As flags or a preset asked for them; 0 and empty where none did.
    double tempo = 0;
    std::string instrument;
    std::string pictures;
};

struct Record {
    std::string fingerprint;  // empty while the results are unfinished
    std::string score;        // the digest of the score as it was written
    ScoreOrigin origin;
    Outcome outcome;
};

// An empty one if there is none, or it is damaged.
Record load_record(const Piece& piece, const BatchSettings& settings);
void save_record(const Piece& piece, const BatchSettings& settings, const Record& record);
void erase_record(const Piece& piece, const BatchSettings& settings);

}  // namespace notebar
