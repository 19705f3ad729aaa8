#pragma once

#include <opencv2/core/mat.hpp>
#include <string_view>

#include "photo/load/exif.h"
#include "score/grid_settings.h"
#include "support/files.h"

// What load.cpp and the decoders of each format share.
namespace notebar {

struct Decoded {
    cv::Mat3b pixels;     // reduced, but not yet turned
    cv::Size full_size;   // before reduction
    int orientation = 1;  // as in EXIF, 1 to 8
};

// What sets a picture upright, for each EXIF orientation from 1.
constexpr std::array<Turn, 8> exif_turns{{{0}, {0, true}, {180}, {180, true}, {270, true}, {90}, {90, true}, {270}}};

// See LoadOptions.
struct DecodeOrder {
    int min_long_side = 0;
    int threads = 1;
};

Decoded decode_jpeg(ByteView bytes, const DecodeOrder& order);
Decoded decode_png(ByteView bytes, const DecodeOrder& order);
Decoded decode_heif(ByteView bytes, const DecodeOrder& order);
Decoded decode_webp(ByteView bytes, const DecodeOrder& order);
Decoded decode_tiff(ByteView bytes, const DecodeOrder& order);
Decoded decode_bmp(ByteView bytes, const DecodeOrder& order);

// These decode no pixels.
Exif jpeg_exif(ByteView bytes);
Exif png_exif(ByteView bytes);
Exif heif_exif(ByteView bytes);
Exif webp_exif(ByteView bytes);
Exif tiff_exif(ByteView bytes);

// The size that a header states, or a Failure if it is empty or over the limit.
cv::Size checked_size(std::int64_t width, std::int64_t height);

[[noreturn]] void throw_damaged(std::string_view format, std::string_view detail);

}  // namespace notebar
