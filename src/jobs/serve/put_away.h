#pragma once

#include "jobs/batch/batch.h"

// A photo that is put away moves, with its own score, into a subfolder from which it can be fetched back. Nothing is
// deleted or replaced. Both moves throw Refusal; the caller makes one at a time.
namespace notebar {

void put_away(const Piece& piece, const std::filesystem::path& folder);
void fetch_back(const std::filesystem::path& name, const std::filesystem::path& folder);

// The photos' names, in order.
std::vector<std::filesystem::path> photos_put_away(const std::filesystem::path& folder);

}  // namespace notebar
