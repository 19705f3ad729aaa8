#include "photo/overlay/lettering.h"

#include <ft2build.h>
#include FT_FREETYPE_H

#include <opencv2/imgproc.hpp>

#include "support/error.h"
#include "support/shared_library.h"
#include "support/system/folders.h"
#include "support/text.h"

namespace notebar {
namespace {

std::filesystem::path font_file() {
    for (const std::filesystem::path& root : data_folders()) {
        for (const char* folder : {"truetype/dejavu", "dejavu-sans-fonts", "dejavu", "TTF", "truetype"}) {
            std::filesystem::path file = root / "fonts" / folder / "DejaVuSans-Bold.ttf";
            if (std::error_code missing; std::filesystem::is_regular_file(file, missing)) return file;
        }
    }
    return {};
}

}  // namespace

class Lettering::Face {
public:
    Face() {
        if (NOTEBAR_IMPORT(freetype_, FT_Init_FreeType)(&library_) != 0) throw Failure("FreeType does not start");
        if (NOTEBAR_IMPORT(freetype_, FT_New_Face)(library_, font_file().c_str(), 0, &face_) != 0) face_ = nullptr;
    }
    Face(const Face&) = delete;
    Face& operator=(const Face&) = delete;
    ~Face() { done_(library_); }

    // Good until the next call; null if it cannot be drawn.
    FT_GlyphSlot draw(char32_t character, int size) {
        const bool drawn =
            face_ != nullptr && NOTEBAR_IMPORT(freetype_, FT_Set_Pixel_Sizes)(face_, 0, size) == 0 &&
            NOTEBAR_IMPORT(freetype_, FT_Load_Char)(face_, character, FT_LOAD_RENDER | FT_LOAD_NO_HINTING) == 0;
        return drawn ? face_->glyph : nullptr;
    }

private:
    SharedLibrary freetype_{NOTEBAR_FREETYPE_SONAME, "lettering"};
    decltype(&FT_Done_FreeType) done_ = NOTEBAR_IMPORT(freetype_, FT_Done_FreeType);
    FT_Library library_ = nullptr;
    FT_Face face_ = nullptr;
};

Lettering::Lettering() {
    try {
        face_ = std::make_unique<Face>();
    } catch (const Failure&) {
        face_.reset();
    }
}

Lettering::~Lettering() = default;

const Lettering::Glyph& Lettering::glyph(char32_t character, int size) {
    const auto [entry, is_new] = glyphs_.try_emplace({character, size});
    Glyph& made = entry->second;
    if (!is_new) return made;
    if (FT_GlyphSlot slot = face_ ? face_->draw(character, size) : nullptr) {
        constexpr int units_a_pixel = 64;
        const FT_Bitmap& bits = slot->bitmap;
        if (bits.buffer != nullptr)
            made.cover =
                cv::Mat1b(static_cast<int>(bits.rows), static_cast<int>(bits.width), bits.buffer, bits.pitch).clone();
        made.corner = {slot->bitmap_left, -slot->bitmap_top};
        made.advance = static_cast<int>((slot->advance.x + units_a_pixel / 2) / units_a_pixel);
        return made;
    }
    const std::string letter(1, character < 0x80 ? static_cast<char>(character) : '?');
    const double scale = size / 30.0;
    made = {cv::Mat1b::zeros(2 * size, 2 * size),
            {0, -size},
            cv::getTextSize(letter, cv::FONT_HERSHEY_DUPLEX, scale, 1, nullptr).width};
    cv::putText(made.cover, letter, {0, size}, cv::FONT_HERSHEY_DUPLEX, scale, 255, 1, cv::LINE_AA);
    return made;
}

int Lettering::width(std::string_view text, int size) {
    int total = 0;
    while (!text.empty()) total += glyph(take_character(text).value_or('?'), size).advance;
    return total;
}

void Lettering::write(cv::Mat3b& picture, std::string_view text, cv::Point baseline_start, int size,
                      const cv::Vec3b& ink) {
    for (cv::Point pen = baseline_start; !text.empty();) {
        const auto& [cover, corner, advance] = glyph(take_character(text).value_or('?'), size);
        const cv::Rect whole(pen + corner, cover.size());
        const cv::Rect shown = whole & cv::Rect({}, picture.size());
        for (int y = shown.y; y < shown.br().y; ++y) {
            for (int x = shown.x; x < shown.br().x; ++x) {
                const float share = static_cast<float>(cover(y - whole.y, x - whole.x)) / 255;
                picture(y, x) = cv::Vec3f(picture(y, x)) * (1 - share) + cv::Vec3f(ink) * share;
            }
        }
        pen.x += advance;
    }
}

}  // namespace notebar
