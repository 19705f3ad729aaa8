#pragma once

#include <variant>

#include "photo/load/decoders.h"

// Pages count from 0; thumbnails and masks are none. All throw Failure for a damaged file.
namespace notebar {

// Of a file on disk, only what is asked for is read.
using TiffSource = std::variant<ByteView, std::filesystem::path>;

int count_tiff_pages(const TiffSource& source);
Decoded decode_tiff_page(const TiffSource& source, int page, const DecodeOrder& order);
// See picture_id.
std::string tiff_page_id(const TiffSource& source, int page);

}  // namespace notebar
