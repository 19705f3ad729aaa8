#pragma once

#include <string>

#include "score/grid_settings.h"

namespace notebar {

// A QR code in a photo.
struct SeenCode {
    PhotoPoint centre;
    std::string text;  // empty when it cannot be decoded
    Turn upright;      // what would set it upright
};

}  // namespace notebar
