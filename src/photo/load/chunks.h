#pragma once

#include <string_view>
#include <vector>

#include "support/files.h"

// The parts of a file, as far as they are whole. They point into it.
namespace notebar {

struct Chunk {
    std::string_view type;
    ByteView body;
};

std::vector<Chunk> png_chunks(ByteView file);
std::vector<Chunk> webp_chunks(ByteView file);
// The type is the marker's second byte. The last is the first scan's, and runs on to the picture's end.
std::vector<Chunk> jpeg_segments(ByteView file);

std::uint32_t big_endian(ByteView bytes);
std::uint32_t little_endian(ByteView bytes);

}  // namespace notebar
