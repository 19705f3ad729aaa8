#pragma once

#include <cstdint>
#include <functional>
#include <span>

namespace notebar {

struct BmpPixels {
    int width = 0;
    int height = 0;
    int channels = 3;  // red, green, blue and perhaps opacity
    int row_bytes = 0;
    std::uint8_t* first = nullptr;
};

// Calls `take` if the pixels can be decoded; they last no longer than that.
using BmpModule = void(std::span<const std::uint8_t> file, const std::function<void(const BmpPixels&)>& take);

}  // namespace notebar
