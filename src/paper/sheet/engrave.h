#pragma once

#include <string>

#include "paper/pages.h"

namespace notebar {

struct Engraving {
    Pages pages;
    std::vector<std::string> warnings;
};

// Runs LilyPond, found on PATH, on its source in a new folder inside `workplace`, or else inside TMPDIR. Throws
// Failure, saying what to install when it is missing.
Engraving engrave(const std::string& lilypond_source, PageFormat format, const std::filesystem::path& workplace = {});

}  // namespace notebar
