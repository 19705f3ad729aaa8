#pragma once

#include <optional>

#include "support/files.h"

namespace notebar {

enum class ImageFormat { jpeg, png, heif, webp, tiff, bmp };

constexpr size_t image_signature_size = 64;

// Tells the format from the first image_signature_size bytes of a file.
std::optional<ImageFormat> sniff_image(ByteView start);

}  // namespace notebar
