#include <zlib.h>

#include <string>

#include "photo/load/encode.h"
#include "photo/load/image_format.h"

namespace notebar {
namespace {

std::string big_endian_bytes(std::size_t value, int count) {
    std::string bytes;
    while (count-- > 0) bytes += static_cast<char>(value >> (8 * count));
    return bytes;
}

}  // namespace

Bytes with_comment(Bytes picture, std::string_view comment) {
    // Each format wants its own header first: JFIF's segment, or the IHDR chunk.
    std::ptrdiff_t place = 33;
    std::string block;
    if (sniff_image(picture) == ImageFormat::jpeg) {
        place = 4 + (picture.at(4) << 8 | picture.at(5));
        block = "\xFF\xFE" + big_endian_bytes(comment.size() + 2, 2).append(comment);
    } else {
        const std::string chunk = std::string("tEXtComment").append(1, '\0').append(comment);
        const ByteView bytes = as_byte_view(chunk);
        block =
            big_endian_bytes(chunk.size() - 4, 4) + chunk + big_endian_bytes(crc32_z(0, bytes.data(), bytes.size()), 4);
    }
    picture.insert(picture.begin() + place, block.begin(), block.end());
    return picture;
}

}  // namespace notebar
