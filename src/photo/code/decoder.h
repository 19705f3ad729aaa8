#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>

namespace notebar {

struct DecodedCode {
    std::string text;
    bool is_mirrored = false;
    // From the code's own top left corner to the next one clockwise, as the picture shows them.
    std::array<int, 2> first_edge{};
};

// Of one byte a pixel, row after row.
using DecoderModule = void(const std::uint8_t* gray, int width, int height, std::optional<DecodedCode>& code);

}  // namespace notebar
