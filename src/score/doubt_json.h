#pragma once

#include "score/score.h"
#include "support/json.h"

// A bar's "warnings" and "doubts" in a score.
namespace notebar {

// Both members, for a bar that is so many levels down.
std::vector<std::string> doubt_members_json(const Bar& bar, Instrument instrument, int depth);

// One for each warning of `json`, so that deleting a warning settles its doubt. `bar` has its steps and its rows'
// pitches. What is wrong in "doubts" is passed over, since a person's own use of that key must not stop a score.
std::vector<Doubt> read_doubts(const JsonValue& json, const Bar& bar);

}  // namespace notebar
