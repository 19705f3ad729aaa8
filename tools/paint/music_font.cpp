#include "paint/music_font.h"

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_OUTLINE_H

#include <filesystem>
#include <map>
#include <memory>

#include "paint/alphabet.h"

namespace notebar::paint {
namespace {

constexpr std::array<std::string_view, music_font_count> music_font_files{
    "emmentaler-20.otf", "emmentaler-13.otf", "NotoMusic-Regular.ttf", "NotoMusic-Regular.ttf", "FreeSerif.ttf",
    "Symbola_hint.ttf",  "Euterpe.ttf"};
constexpr std::array<std::string_view, text_font_count> text_font_files{
    "emmentaler-20.otf",    "emmentaler-13.otf", "DejaVuSans.ttf",  "DejaVuSans-Bold.ttf",
    "DejaVuSerif-Bold.ttf", "FreeSerifBold.ttf", "FreeSansBold.ttf"};

// In the order of Glyph: LilyPond's name for it, and Unicode's number.
constexpr std::array<std::pair<const char*, char32_t>, 12> glyph_names{{{"clefs.G", 0x1D11E},
                                                                        {"clefs.F", 0x1D122},
                                                                        {"clefs.C", 0x1D121},
                                                                        {"timesig.C44", 0x1D134},
                                                                        {"timesig.C22", 0x1D135},
                                                                        {"accidentals.sharp", 0x266F},
                                                                        {"accidentals.flat", 0x266D},
                                                                        {"accidentals.natural", 0x266E},
                                                                        {"rests.2", 0x1D13D},
                                                                        {"rests.3", 0x1D13E},
                                                                        {"rests.4", 0x1D13F},
                                                                        {"noteheads.s0", 0x1D15D}}};

std::filesystem::path font_path(std::string_view file) {
    for (const char* folder : {"/usr/share/fonts", "/usr/share/lilypond"}) {
        std::error_code missing;
        for (const auto& entry : std::filesystem::recursive_directory_iterator(folder, missing)) {
            if (entry.path().filename() == file) return entry.path();
        }
    }
    throw std::runtime_error("the painter needs the font " + std::string(file) + "; ./dev test installs it");
}

cv::Point2f font_point(const FT_Vector* point) {
    return {static_cast<float>(point->x), -static_cast<float>(point->y)};
}

// Appends a Bézier curve that starts where the last contour ends.
int add_curve(void* contours, Path controls) {
    constexpr int pieces = 5;
    Path& path = static_cast<Contours*>(contours)->back();
    controls.insert(controls.begin(), path.back());
    for (int piece = 1; piece <= pieces; ++piece) {
        Path points = controls;
        for (; points.size() > 1; points.pop_back()) {
            for (std::size_t i = 0; i + 1 < points.size(); ++i)
                points[i] += (points[i + 1] - points[i]) * piece / pieces;
        }
        path.push_back(points.front());
    }
    return 0;
}

Contours contours_of(FT_Outline& outline) {
    using Place = const FT_Vector*;
    const FT_Outline_Funcs pen{[](Place to, void* all) {
                                   static_cast<Contours*>(all)->push_back({font_point(to)});
                                   return 0;
                               },
                               [](Place to, void* all) { return add_curve(all, {font_point(to)}); },
                               [](Place control, Place to, void* all) {
                                   return add_curve(all, {font_point(control), font_point(to)});
                               },
                               [](Place first, Place second, Place to, void* all) {
                                   return add_curve(all, {font_point(first), font_point(second), font_point(to)});
                               }};
    Contours contours;
    FT_Outline_Decompose(&outline, &pen, &contours);
    const cv::Rect2f bounds = bounds_of(contours);
    for (Path& contour : contours) {
        for (cv::Point2f& point : contour)
            point = {(point.x - bounds.x) / bounds.width, (point.y - bounds.y) / bounds.height};
    }
    return contours;
}

const Contours& loaded(std::string_view file, const char* name, char32_t code) {
    static std::map<std::pair<std::string_view, char32_t>, Contours> known;
    Contours& contours = known[{file, code}];
    if (!contours.empty()) return contours;
    FT_Library library = nullptr;
    FT_Face face = nullptr;
    FT_Init_FreeType(&library);
    const std::unique_ptr<FT_LibraryRec_, decltype(&FT_Done_FreeType)> closer(library, FT_Done_FreeType);
    FT_New_Face(library, font_path(file).c_str(), 0, &face);
    const FT_UInt index =
        file.starts_with("emmentaler") ? FT_Get_Name_Index(face, name) : FT_Get_Char_Index(face, code);
    if (index == 0 || FT_Load_Glyph(face, index, FT_LOAD_NO_SCALE) != 0)
        throw std::runtime_error("the font " + std::string(file) + " has no " + name);
    return contours = contours_of(face->glyph->outline);
}

}  // namespace

const Contours& glyph_contours(int music_font, Glyph glyph) {
    const auto& [name, code] = glyph_names.at(static_cast<std::size_t>(glyph));
    return loaded(music_font_files.at(music_font), name, code);
}

const Contours& digit_contours(int text_font, int digit) {
    constexpr std::array names{"zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"};
    return loaded(text_font_files.at(text_font), names.at(digit), U'0' + digit);
}

}  // namespace notebar::paint
