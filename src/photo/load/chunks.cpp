#include "photo/load/chunks.h"

#include <algorithm>
#include <numeric>

namespace notebar {
namespace {

std::uint32_t with_next_byte(std::uint32_t value, std::uint8_t byte) {
    return value << 8U | byte;
}

}  // namespace

std::uint32_t big_endian(ByteView bytes) {
    return std::accumulate(bytes.begin(), bytes.end(), 0U, with_next_byte);
}

std::uint32_t little_endian(ByteView bytes) {
    return std::accumulate(bytes.rbegin(), bytes.rend(), 0U, with_next_byte);
}

std::vector<Chunk> png_chunks(ByteView file) {
    std::vector<Chunk> chunks;
    for (std::size_t at = 8; at + 12 <= file.size();) {
        const std::size_t size = big_endian(file.subspan(at, 4));
        if (size > file.size() - at - 12) break;
        chunks.push_back({as_text(file.subspan(at + 4, 4)), file.subspan(at + 8, size)});
        at += size + 12;
    }
    return chunks;
}

std::vector<Chunk> webp_chunks(ByteView file) {
    std::vector<Chunk> chunks;
    for (std::size_t at = 12; at + 8 <= file.size();) {
        const std::size_t size = little_endian(file.subspan(at + 4, 4));
        if (size > file.size() - at - 8) break;
        chunks.push_back({as_text(file.subspan(at, 4)), file.subspan(at + 8, size)});
        at += 8 + size + size % 2;
    }
    return chunks;
}

std::vector<Chunk> jpeg_segments(ByteView file) {
    std::vector<Chunk> segments;
    const std::string_view text = as_text(file);
    // Decoders pass over stray bytes and padding between segments.
    for (std::size_t at = 2; (at = text.find('\xFF', at)) != std::string_view::npos && at + 4 <= file.size();) {
        const std::string_view type = text.substr(at + 1, 1);
        if (type == "\xFF") {
            ++at;
            continue;
        }
        if (type == "\xDA") {
            segments.push_back({type, file.subspan(at, std::min(text.find("\xFF\xD9", at), file.size()) - at)});
            break;
        }
        const std::size_t size = big_endian(file.subspan(at + 2, 2));
        if (size < 2 || size > file.size() - at - 2) break;
        segments.push_back({type, file.subspan(at + 4, size - 2)});
        at += 2 + size;
    }
    return segments;
}

}  // namespace notebar
