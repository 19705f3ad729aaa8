#pragma once

#include <optional>
#include <string_view>

#include "support/files.h"

// The pictures that notebar makes carry a mark, so that none is taken for a photo of a board, whatever its name.
namespace notebar {

enum class OwnPicture { overlay, card, plan, sheet };

// In a folder, the overlay of bar1.jpg is bar1.overlay.jpg.
constexpr std::string_view overlay_ending = ".overlay.jpg";

// `picture` is a JPEG or a PNG file.
Bytes marked_as(OwnPicture kind, Bytes picture);

// By the first bytes of a file.
std::optional<OwnPicture> own_picture(ByteView start);

}  // namespace notebar
