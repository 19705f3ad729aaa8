#include "photo/load/load.h"

#include <fmt/core.h>

#include <array>
#include <opencv2/core.hpp>

#include "photo/load/decoders.h"
#include "photo/load/image_format.h"
#include "photo/load/reducer.h"

namespace notebar {
namespace {

// A 200 MP phone camera fits, with room to spare.
constexpr std::int64_t max_megapixels = 260;
// That many pixels, uncompressed, at 16 bits a channel.
constexpr size_t max_image_megabytes = 2000;

// A mirroring from left to right, then a turn.
struct Turn {
    bool mirror;
    int clockwise;
};
constexpr std::array<Turn, 8> exif_turns{
    {{false, 0}, {true, 0}, {false, 180}, {true, 180}, {true, 270}, {false, 90}, {true, 90}, {false, 270}}};

Photo upright(const Decoded& decoded, int rotate) {
    const Turn turn = exif_turns.at(decoded.orientation - 1);
    Photo photo{decoded.pixels, decoded.full_size};
    if (turn.mirror) cv::flip(photo.pixels, photo.pixels, 1);
    const int degrees = (turn.clockwise + rotate) % 360;
    if (degrees == 180) cv::flip(photo.pixels, photo.pixels, -1);
    if (degrees % 180 == 0) return photo;
    cv::Mat3b turned;
    cv::rotate(photo.pixels, turned, degrees == 90 ? cv::ROTATE_90_CLOCKWISE : cv::ROTATE_90_COUNTERCLOCKWISE);
    return {turned, {photo.full_size.height, photo.full_size.width}};
}

struct Decoder {
    Decoded (*decode)(ByteView, int);
    Exif (*exif)(ByteView);
};

Decoder decoder_for(ByteView bytes) {
    // In the order of ImageFormat.
    constexpr std::array<Decoder, 6> decoders{{{decode_jpeg, jpeg_exif},
                                               {decode_png, png_exif},
                                               {decode_heif, heif_exif},
                                               {decode_webp, webp_exif},
                                               {decode_tiff, tiff_exif},
                                               {decode_bmp, [](ByteView) { return Exif{}; }}}};
    if (bytes.empty()) throw Failure("the file is empty; copy it again from the camera");
    if (const auto format = sniff_image(bytes)) return decoders.at(static_cast<size_t>(*format));
    throw Failure("not a picture that notebar reads; use JPEG, PNG, HEIC, WebP, TIFF or BMP");
}

}  // namespace

cv::Size checked_size(std::int64_t width, std::int64_t height) {
    if (width < 1 || height < 1) throw Failure("the picture has no pixels; copy it again from the camera");
    if (width > max_megapixels * 1'000'000 / height) {
        throw Failure(fmt::format("the picture is {}x{}, over the limit of {} megapixels; scale it down", width, height,
                                  max_megapixels));
    }
    return {static_cast<int>(width), static_cast<int>(height)};
}

void throw_damaged(std::string_view format, std::string_view detail) {
    throw Failure(fmt::format("the {} file is cut off or damaged ({}); copy it again from the camera", format, detail));
}

Photo decode_photo(ByteView bytes, const LoadOptions& options) {
    try {
        return upright(decoder_for(bytes).decode(bytes, options.min_long_side), options.rotate);
    } catch (const cv::Exception& error) {
        if (error.code == cv::Error::StsNoMem) throw std::bad_alloc();
        throw;
    }
}

Bytes read_photo_file(const std::filesystem::path& path) {
    // A video given by mistake is refused before it is read whole.
    std::error_code missing;
    if (std::filesystem::is_regular_file(path, missing)) decoder_for(read_file_start(path, image_signature_size));
    return read_file(path, max_image_megabytes);
}

Photo load_photo(const std::filesystem::path& path, const LoadOptions& options) {
    return decode_photo(read_photo_file(path), options);
}

std::string capture_time(ByteView bytes) {
    return decoder_for(bytes).exif(bytes).capture_time;
}

Photo photo_from_pixels(const cv::Mat3b& pixels, const LoadOptions& options) {
    const cv::Size size = checked_size(pixels.cols, pixels.rows);
    return upright({reduced(pixels, PixelOrder::bgr, options.min_long_side), size}, options.rotate);
}

}  // namespace notebar
