#pragma once

#include "jobs/song/inputs.h"

namespace notebar {

// Puts the later pages of each TIFF and PDF after its first. A stack that cannot be opened fails when it is read.
std::vector<Input> with_all_pages(std::vector<Input> inputs);

// Whether a PDF in a folder is meant: notebar did not make it, and one of its first pages shows notes. One that
// cannot be opened is taken to be, so that it fails and is not passed over.
bool is_scan_of_boards(const std::filesystem::path& pdf);

}  // namespace notebar
