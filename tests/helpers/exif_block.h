#pragma once

#include <string>

namespace notebar::testing {

// The JPEG with an EXIF block, laid out by hand from the standard. `taken` has 19 characters.
inline std::string with_exif(std::string jpeg, int orientation, const std::string& taken = "2020:01:01 00:00:00") {
    const auto big = [](size_t value, int size) {
        std::string bytes;
        while (size-- > 0) bytes += static_cast<char>(value >> (8 * size));
        return bytes;
    };
    const auto entry = [&](int tag, int type, int count, const std::string& value) {
        return big(tag, 2) + big(type, 2) + big(count, 4) + value;
    };
    const std::string first =
        big(2, 2) + entry(0x0112, 3, 1, big(orientation, 2) + big(0, 2)) + entry(0x8769, 4, 1, big(38, 4)) + big(0, 4);
    const std::string second = big(1, 2) + entry(0x9003, 2, 20, big(56, 4)) + big(0, 4);
    const std::string block = "Exif" + big(0, 2) + "MM" + big(42, 2) + big(8, 4) + first + second + taken + '\0';
    return jpeg.insert(2, "\xFF\xE1" + big(block.size() + 2, 2) + block);
}

}  // namespace notebar::testing
