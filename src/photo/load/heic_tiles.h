#pragma once

#include "photo/load/decoders.h"
#include "photo/load/heif_container.h"

namespace notebar {

// A phone's kind of HEIC: opaque, and coded as HEVC, whole or in tiles. The tiles are decoded side by side, and each is
// reduced as it arrives. Nothing for any other kind, or where libavcodec is not installed.
std::optional<Decoded> decode_hevc_tiles(const HeifContainer& container, const DecodeOrder& order);

}  // namespace notebar
