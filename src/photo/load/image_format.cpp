#include "photo/load/image_format.h"

#include <algorithm>

namespace notebar {

std::optional<ImageFormat> sniff_image(ByteView start) {
    using namespace std::string_view_literals;
    const std::string_view text = as_text(start).substr(0, image_signature_size);
    const auto has = [&](size_t offset, std::string_view mark) {
        return text.substr(std::min(offset, text.size())).starts_with(mark);
    };
    if (has(0, "\xFF\xD8\xFF")) return ImageFormat::jpeg;
    if (has(0, "\x89PNG")) return ImageFormat::png;
    if (has(0, "RIFF") && has(8, "WEBP")) return ImageFormat::webp;
    if (has(0, "II*\0"sv) || has(0, "MM\0*"sv) || has(0, "II+\0"sv) || has(0, "MM\0+"sv)) return ImageFormat::tiff;
    // Two letters alone could start a text; the high bytes of the header's length could not.
    if (has(0, "BM") && has(15, "\0\0\0"sv)) return ImageFormat::bmp;
    if (has(4, "ftyp")) {
        // Videos share the container, so look for a still picture's brand.
        for (size_t offset = 8; offset < text.size(); offset += 4) {
            if (has(offset, "heic") || has(offset, "heix") || has(offset, "mif1")) return ImageFormat::heif;
        }
    }
    return std::nullopt;
}

}  // namespace notebar
