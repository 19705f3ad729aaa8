#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

namespace notebar {

// All throw std::runtime_error, with words for the user.
class PdfFile {
public:
    struct Page {
        int width = 0;
        int height = 0;
        std::vector<std::uint8_t> pixels;  // red, green and blue
    };

    virtual ~PdfFile() = default;
    virtual int pages() const = 0;
    // The program that made it, and the library that wrote it.
    virtual std::string creator() const = 0;
    virtual std::string producer() const = 0;
    // On its first page, as letters and not in a picture.
    virtual bool has_text() const = 0;
    virtual Page draw(int page, int long_side) const = 0;
};

using PdfModule = void(const std::string& path, std::unique_ptr<PdfFile>& file);

}  // namespace notebar
