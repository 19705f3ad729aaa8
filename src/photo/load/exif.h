#pragma once

#include <string>

#include "support/files.h"

namespace notebar {

struct Exif {
    int orientation = 1;
    std::string capture_time;  // "2024:05:31 09:15:02.25", which sorts as text; empty when unknown
};

// Reads a block that starts with its TIFF header, or with the "Exif" mark before that. Damage gives the defaults.
Exif parse_exif(ByteView block);

}  // namespace notebar
