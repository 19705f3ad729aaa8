#include <webp/decode.h>
#include <webp/demux.h>

#include <memory>

#include "photo/load/decoders.h"
#include "photo/load/reducer.h"
#include "support/shared_library.h"

#define WEBP(function) NOTEBAR_IMPORT(webp_library(), function)

namespace notebar {
namespace {

// libwebpdemux brings libwebp, the decoder, with it.
const SharedLibrary& webp_library() {
    static const SharedLibrary library(NOTEBAR_WEBP_SONAME, "a WebP picture");
    return library;
}

using WebpFile = std::unique_ptr<WebPDemuxer, void (*)(WebPDemuxer*)>;

WebpFile open_webp(ByteView bytes) {
    const WebPData data{bytes.data(), bytes.size()};
    // This is WebPDemux(), which the header defines inline. It refuses a file that is not whole.
    WebpFile file(WEBP(WebPDemuxInternal)(&data, 0, nullptr, WEBP_DEMUX_ABI_VERSION), WEBP(WebPDemuxDelete));
    if (!file) throw_damaged("WebP", "its chunks are incomplete");
    return file;
}

Exif exif_chunk(const WebpFile& file) {
    WebPChunkIterator found{};
    if (!WEBP(WebPDemuxGetChunk)(file.get(), "EXIF", 1, &found)) return {};
    const ByteView block(found.chunk.bytes, found.chunk.size);
    WEBP(WebPDemuxReleaseChunkIterator)(&found);
    return parse_exif(block);
}

}  // namespace

Decoded decode_webp(ByteView bytes, const DecodeOrder& order) {
    const WebpFile file = open_webp(bytes);
    // A still picture, or an animation's first frame.
    WebPIterator frame{};
    if (!WEBP(WebPDemuxGetFrame)(file.get(), 1, &frame)) throw_damaged("WebP", "it has no picture");
    const WebPData data = frame.fragment;
    const cv::Size size = checked_size(frame.width, frame.height);
    const bool alpha = frame.has_alpha != 0;
    WEBP(WebPDemuxReleaseIterator)(&frame);

    cv::Mat pixels(size, alpha ? CV_8UC4 : CV_8UC3);
    const auto decode_into = alpha ? WEBP(WebPDecodeRGBAInto) : WEBP(WebPDecodeBGRInto);
    if (!decode_into(data.bytes, data.size, pixels.data, pixels.step * pixels.rows, static_cast<int>(pixels.step))) {
        throw_damaged("WebP", "its pixels cannot be decoded");
    }
    return {reduced(pixels, alpha ? PixelOrder::rgba : PixelOrder::bgr, order.min_long_side), size,
            exif_chunk(file).orientation};
}

Exif webp_exif(ByteView bytes) {
    return exif_chunk(open_webp(bytes));
}

}  // namespace notebar
