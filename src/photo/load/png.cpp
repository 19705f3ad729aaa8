#include <png.h>

#include <csetjmp>
#include <cstring>

#include "photo/load/chunks.h"
#include "photo/load/decoders.h"
#include "photo/load/encode.h"
#include "photo/load/exif.h"
#include "photo/load/hdr.h"
#include "photo/load/reducer.h"

namespace notebar {
namespace {

// Owns a libpng reader, and turns its errors into exceptions.
class PngReader {
public:
    png_structp png;
    png_infop info;

    explicit PngReader(ByteView bytes)
        : png(png_create_read_struct(PNG_LIBPNG_VER_STRING, this, stop, [](png_structp, png_const_charp) {})),
          info(png_create_info_struct(png)),
          unread_(bytes) {
        if (!info) throw std::bad_alloc();
        png_set_read_fn(png, this, read);
    }
    PngReader(const PngReader&) = delete;
    PngReader& operator=(const PngReader&) = delete;
    ~PngReader() { png_destroy_read_struct(&png, &info, nullptr); }

    // An error jumps out of `calls`, so they must hold nothing that has a destructor.
    template <class Calls>
    void run(const Calls& calls) {
        if (setjmp(png_jmpbuf(png)) == 0) return calls();
        throw_damaged("PNG", error_);
    }

    Exif exif() const {
        png_uint_32 size = 0;
        png_bytep block = nullptr;
        png_get_eXIf_1(png, info, &size, &block);
        return parse_exif({block, size});
    }

private:
    static void stop(png_structp self, png_const_charp message) {
        static_cast<PngReader*>(png_get_error_ptr(self))->error_ = message;
        png_longjmp(self, 1);
    }

    static void read(png_structp self, png_bytep to, size_t count) {
        ByteView& unread = static_cast<PngReader*>(png_get_io_ptr(self))->unread_;
        if (count > unread.size()) png_error(self, "it ends too soon");
        std::memcpy(to, unread.data(), count);
        unread = unread.subspan(count);
    }

    ByteView unread_;
    std::string error_;
};

}  // namespace

Decoded decode_png(ByteView bytes, const DecodeOrder& order) {
    PngReader reader(bytes);
    png_structp png = reader.png;
    reader.run([&] { png_read_info(png, reader.info); });
    const cv::Size size = checked_size(png_get_image_width(png, reader.info), png_get_image_height(png, reader.info));

    int passes = 1;
    reader.run([&] {
        png_set_expand(png);
        png_set_scale_16(png);
        png_set_gray_to_rgb(png);
        png_set_alpha_mode(png, PNG_ALPHA_PNG, PNG_DEFAULT_sRGB);
        passes = png_set_interlace_handling(png);
        png_read_update_info(png, reader.info);
    });
    const int channels = png_get_channels(png, reader.info);
    Reducer reducer(size, channels == 4 ? PixelOrder::rgba : PixelOrder::rgb, order.min_long_side);
    // An interlaced picture's rows are not final until its last pass, so all of them are kept.
    cv::Mat rows(passes > 1 ? size.height : 1, size.width, CV_8UC(channels));
    for (int pass = 1; pass <= passes; ++pass) {
        for (int y = 0; y < size.height; ++y) {
            cv::Mat row = rows.row(y % rows.rows);
            reader.run([&] { png_read_row(png, row.data, nullptr); });
            if (pass == passes) reducer.add_rows(row);
        }
    }
    reader.run([&] { png_read_end(png, reader.info); });
    cv::Mat3b pixels = reducer.result();
    for (const Chunk& chunk : png_chunks(bytes)) {
        if (chunk.type == "cICP" && chunk.body.size() >= 2) to_standard_range(pixels, chunk.body[0], chunk.body[1]);
    }
    return {pixels, size, reader.exif().orientation};
}

Exif png_exif(ByteView bytes) {
    PngReader reader(bytes);
    reader.run([&] { png_read_info(reader.png, reader.info); });
    return reader.exif();
}

Bytes encode_png(const cv::Mat3b& pixels) {
    png_image image{};
    image.version = PNG_IMAGE_VERSION;
    image.width = pixels.cols;
    image.height = pixels.rows;
    image.format = PNG_FORMAT_BGR;
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
    Bytes bytes(size);
    const auto stride = static_cast<png_int_32>(pixels.step);
    if (!png_image_write_to_memory(&image, bytes.data(), &size, 0, pixels.data, stride, nullptr)) {
        throw Failure(std::string("the picture cannot be stored as PNG: ") + image.message);
    }
    bytes.resize(size);
    return bytes;
}

}  // namespace notebar
