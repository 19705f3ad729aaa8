#pragma once

#include <optional>

#include "jobs/batch/batch.h"

// What a run remembers of each finished piece, so that the next can leave it alone.
namespace notebar {

// Inside the output folder. It also marks that folder as one that `batch -r` does not enter.
constexpr const char* records_folder = ".notebar";

// Each changes when anything that decides the results does.
std::string settings_fingerprint(const BatchSettings& settings);
std::string inputs_fingerprint(const Piece& piece);

class Record {
public:
    Record(const Piece& piece, const BatchSettings& settings, std::string fingerprint);

    // The warnings and counts of the run that finished this piece, if that had the same fingerprint.
    std::optional<Outcome> load() const;
    // Whether the last run made this very score, which no one has corrected since.
    bool wrote(std::string_view score) const;
    // Called before any result is replaced, and after the last: a run that is killed between them leaves no record.
    void erase() const;
    void save(const Outcome& outcome, std::string_view score) const;

private:
    std::filesystem::path file_;
    std::string fingerprint_;
};

}  // namespace notebar
