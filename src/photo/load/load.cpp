#include "photo/load/load.h"

#include <fmt/format.h>

#include <array>
#include <opencv2/core.hpp>

#include "photo/load/decoders.h"
#include "photo/load/image_format.h"
#include "photo/load/reducer.h"
#include "photo/load/stack.h"

namespace notebar {
namespace {

// A 200 MP phone camera fits, with room to spare.
constexpr std::int64_t max_megapixels = 260;
// That many pixels, uncompressed, at 16 bits a channel.
constexpr size_t max_image_megabytes = 2000;

Photo upright(const Decoded& decoded, const LoadOptions& options) {
    return turned(Photo{decoded.pixels, decoded.full_size},
                  followed_by(exif_turns.at(decoded.orientation - 1), {options.rotate, options.mirror}));
}

struct Decoder {
    Decoded (*decode)(ByteView, const DecodeOrder&);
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
    throw Failure(FailureKind::damaged,
                  fmt::format("the {} file is cut off or damaged ({}); copy it again from the camera", format, detail));
}

Photo decode_photo(ByteView bytes, const LoadOptions& options) {
    try {
        return upright(decoder_for(bytes).decode(bytes, {options.min_long_side, options.threads}), options);
    } catch (const cv::Exception& error) {
        if (error.code == cv::Error::StsNoMem) throw std::bad_alloc();
        throw;
    }
}

Bytes read_photo_file(const std::filesystem::path& path) {
    if (std::optional<Bytes> page = read_page(path)) return std::move(*page);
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
    return upright({reduced(pixels, PixelOrder::bgr, options.min_long_side), size}, options);
}

bool can_be_sharper(const Photo& photo) {
    return photo.pixels.cols < photo.full_size.width &&
           std::max(photo.pixels.cols, photo.pixels.rows) < sharp_long_side;
}

cv::Mat turned(const cv::Mat& picture, Turn turn) {
    if (turn == Turn{}) return picture;
    const bool sideways = turn.clockwise % 180 != 0;
    const bool flip_x = (turn.clockwise == 90 || turn.clockwise == 180) != (turn.mirror && !sideways);
    const bool flip_y = (turn.clockwise >= 180) != (turn.mirror && sideways);
    cv::Mat result;
    if (sideways) cv::transpose(picture, result);
    if (flip_x || flip_y) cv::flip(sideways ? result : picture, result, flip_x && flip_y ? -1 : flip_x ? 1 : 0);
    return result;
}

Photo turned(const Photo& photo, Turn turn) {
    const cv::Size full = photo.full_size;
    return {turned(photo.pixels, turn), turn.clockwise % 180 == 0 ? full : cv::Size(full.height, full.width)};
}

cv::Point2f turned(cv::Point2f point, cv::Size size, Turn turn) {
    if (turn.mirror) point.x = static_cast<float>(size.width - 1) - point.x;
    for (int degrees = 0; degrees < turn.clockwise; degrees += 90, std::swap(size.width, size.height))
        point = {static_cast<float>(size.height - 1) - point.y, point.x};
    return point;
}

}  // namespace notebar
