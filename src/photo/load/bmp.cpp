#include <gdk-pixbuf/gdk-pixbuf.h>

#include <cstdlib>
#include <memory>

#include "photo/load/decoders.h"
#include "photo/load/reducer.h"
#include "support/shared_library.h"

#define PIXBUF(function) NOTEBAR_IMPORT(pixbuf_library(), function)

namespace notebar {
namespace {

// Of the BMP readers in Debian, gdk-pixbuf is the lightest that knows run-length coding.
const SharedLibrary& pixbuf_library() {
    static const SharedLibrary library(NOTEBAR_PIXBUF_SONAME, "a BMP picture");
    return library;
}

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
    const std::unique_ptr<GdkPixbufLoader, void (*)(gpointer)> loader(
        PIXBUF(gdk_pixbuf_loader_new_with_type)("bmp", nullptr), PIXBUF(g_object_unref));
    if (!loader) throw Failure("gdk-pixbuf's BMP loader is not installed; save the picture as JPEG or PNG");
    // A loader whose write failed has closed itself.
    const bool whole = PIXBUF(gdk_pixbuf_loader_write)(loader.get(), bytes.data(), bytes.size(), nullptr) &&
                       PIXBUF(gdk_pixbuf_loader_close)(loader.get(), nullptr);
    const GdkPixbuf* picture = whole ? PIXBUF(gdk_pixbuf_loader_get_pixbuf)(loader.get()) : nullptr;
    if (!picture) throw_damaged("BMP", "its pixels cannot be decoded");

    const cv::Size size = checked_size(PIXBUF(gdk_pixbuf_get_width)(picture), PIXBUF(gdk_pixbuf_get_height)(picture));
    const int channels = PIXBUF(gdk_pixbuf_get_n_channels)(picture);
    const cv::Mat pixels(size, CV_8UC(channels), PIXBUF(gdk_pixbuf_get_pixels)(picture),
                         PIXBUF(gdk_pixbuf_get_rowstride)(picture));
    return {reduced(pixels, channels == 4 ? PixelOrder::rgba : PixelOrder::rgb, order.min_long_side), size};
}

}  // namespace notebar
