#pragma once

#include <string>
#include <vector>

#include "score/arrange.h"
#include "support/files.h"

namespace notebar {

constexpr int score_format = 1;

// One note a line, for people to correct.
std::string score_json(const Score& score, std::span<const Bar> muted_bars = {});

struct StoredScore {
    Score score;
    SongSettings stated;                // what the file itself sets; `score` has defaults for the rest
    std::vector<std::string> warnings;  // about the file, such as an unknown key
    std::vector<Bar> muted_bars;        // kept in the file but not played: the slots that live has switched off
};

enum class EmptyScore { refused, allowed };

// Throws Failure with the line, the key and the value expected.
StoredScore parse_score(ByteView bytes, EmptyScore empty = EmptyScore::refused);

// Whether the text is meant as a score, valid or not, rather than some other JSON.
bool looks_like_score(ByteView bytes);

}  // namespace notebar
