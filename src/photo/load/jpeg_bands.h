#pragma once

#include "support/files.h"

namespace notebar {

// How a sequential JPEG's one scan is laid out.
struct JpegScan {
    std::size_t start = 0;  // of its coded data, in the file
    int height = 0;
    int unit_height = 0;  // of a row of coded units (MCUs), in pixels
    int units_a_row = 0;
    int restart_interval = 0;  // in units
};

// Some rows of a picture, as a JPEG file of their own.
struct JpegBand {
    int top = 0;
    Bytes file;
};

// Decoding starts afresh at each restart marker, so a file that has them can be cut there and decoded side by side.
// Gives up to `count` bands, or none if the markers do not allow it.
std::vector<JpegBand> cut_into_bands(ByteView file, const JpegScan& scan, int count);

}  // namespace notebar
