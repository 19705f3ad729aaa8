#include "photo/load/bmp.h"

#include <cstdlib>
#include <optional>

#include "photo/load/decoders.h"
#include "photo/load/reducer.h"
#include "support/module.h"

namespace notebar {
namespace {

// gdk-pixbuf takes a cut-off file as whole and sizes it up only by allocating it, so the header is checked first.
void check_bmp_header(ByteView bytes) {
    const auto number = [&](size_t offset, size_t size) -> std::int64_t {
        if (offset + size > bytes.size()) throw_damaged("BMP", "it ends in its header");
        std::uint32_t value = 0;
        while (size-- > 0) value = value << 8 | bytes[offset + size];
        return static_cast<std::int32_t>(value);
    };
    const bool os2 = number(14, 4) == 12;  // the oldest header, with 16-bit sizes
    const cv::Size size =
        os2 ? checked_size(number(18, 2), number(20, 2)) : checked_size(number(18, 4), std::abs(number(22, 4)));
    const std::int64_t row_bytes = (size.width * number(os2 ? 24 : 28, 2) + 31) / 32 * 4;
    const bool run_length = !os2 && (number(30, 4) == 1 || number(30, 4) == 2);
    const std::int64_t end = run_length ? number(2, 4) : number(10, 4) + row_bytes * size.height;
    if (end > std::ssize(bytes)) throw_damaged("BMP", "it ends too soon");
}

}  // namespace

Decoded decode_bmp(ByteView bytes, const DecodeOrder& order) {
    check_bmp_header(bytes);
    std::optional<Decoded> decoded;
    load_module<BmpModule>("bmp", "a BMP picture", "libgdk-pixbuf-2.0-dev")(bytes, [&](const BmpPixels& picture) {
        const cv::Size size = checked_size(picture.width, picture.height);
        const cv::Mat pixels(size, CV_8UC(picture.channels), picture.first, picture.row_bytes);
        decoded = {reduced(pixels, picture.channels == 4 ? PixelOrder::rgba : PixelOrder::rgb, order.min_long_side),
                   size};
    });
    if (!decoded) throw_damaged("BMP", "its pixels cannot be decoded");
    return *decoded;
}

}  // namespace notebar
