#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <span>

namespace notebar {

// Luma, then the two chroma planes unless it is grey. They are good until the decoder's next call.
struct HevcPicture {
    struct Plane {
        std::uint8_t* values = nullptr;  // of two bytes each if there are over 8 bits
        int width = 0;
        int height = 0;
        int stride = 0;  // in bytes
    };
    std::array<Plane, 3> planes;
    int bits = 8;
    int matrix = 2;  // as ITU-T H.273 numbers them
    bool full_range = false;
};

// For one thread.
class HevcDecoder {
public:
    virtual ~HevcDecoder() = default;
    // False if the data is damaged.
    virtual bool decode(std::span<const std::uint8_t> data, HevcPicture& picture) = 0;
};

// `configuration` is an hvcC box's body. A `rough` decoder leaves out the smoothing of block edges, which a reduced
// picture does not show. Leaves `decoder` empty if there is none for this configuration.
using HevcModule = void(std::span<const std::uint8_t> configuration, bool rough, std::int64_t most_pixels,
                        std::unique_ptr<HevcDecoder>& decoder);

}  // namespace notebar
