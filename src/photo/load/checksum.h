#pragma once

#include <fmt/format.h>
#include <zlib.h>

#include "support/files.h"

namespace notebar {

// The CRC-32 and the length of some runs of bytes.
class Checksum {
public:
    void add(ByteView bytes) {
        if (!bytes.empty()) crc_ = crc32_z(crc_, bytes.data(), bytes.size());
        length_ += bytes.size();
    }
    // Empty if nothing was added.
    std::string text() const { return length_ == 0 ? "" : fmt::format("{:08x}-{:x}", crc_, length_); }

private:
    uLong crc_ = 0;
    std::uint64_t length_ = 0;
};

}  // namespace notebar
