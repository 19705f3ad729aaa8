#include "train/fonts.h"

#include <ft2build.h>
#include FT_FREETYPE_H

#include <array>

#include "support/text.h"

namespace notebar::train {
namespace {

// Below /usr/share/fonts, in the order of FontKind.
constexpr std::array<std::string_view, 3> font_files{
    "truetype/andika/Andika-Bold.ttf truetype/andika/Andika-Regular.ttf truetype/andika/Andika-Italic.ttf "
    "truetype/dejavu/DejaVuSans.ttf truetype/dejavu/DejaVuSans-Bold.ttf truetype/dejavu/DejaVuSerif.ttf "
    "truetype/dejavu/DejaVuSansMono.ttf truetype/liberation2/LiberationSans-Regular.ttf "
    "truetype/liberation2/LiberationSans-Bold.ttf truetype/liberation2/LiberationSans-Italic.ttf "
    "truetype/liberation2/LiberationSerif-Regular.ttf truetype/liberation2/LiberationSerif-Bold.ttf "
    "truetype/liberation2/LiberationSerif-Italic.ttf truetype/liberation2/LiberationMono-Regular.ttf "
    "truetype/open-sans/OpenSans-Light.ttf truetype/open-sans/OpenSans-Regular.ttf "
    "truetype/open-sans/OpenSans-ExtraBold.ttf truetype/open-sans/OpenSans-CondBold.ttf "
    "truetype/quicksand/Quicksand-Regular.ttf truetype/quicksand/Quicksand-Bold.ttf "
    "truetype/comfortaa/Comfortaa-Bold.ttf truetype/paratype/PTS55F.ttf truetype/paratype/PTF56F.ttf "
    "truetype/paratype/PTN57F.ttf opentype/league-spartan/LeagueSpartan-Bold.otf "
    "opentype/urw-base35/URWGothic-Book.otf opentype/urw-base35/URWGothic-Demi.otf "
    "opentype/urw-base35/C059-Roman.otf opentype/urw-base35/P052-BoldItalic.otf "
    "opentype/comic-neue/ComicNeue-Regular.otf opentype/comic-neue/ComicNeue-Bold.otf "
    "opentype/opendyslexic/OpenDyslexicAlta-Regular.otf opentype/lobster/lobster.otf",

    "truetype/fifthhorseman/dkg.ttf truetype/fifthhorseman/dkgBd.ttf truetype/breip/Breip.ttf "
    "opentype/bwht/BecauseWeBuild-Regular.otf opentype/bwht/BecauseWeConnect-Regular.otf "
    "opentype/bwht/BecauseWeCreate-Regular.otf opentype/bwht/BecauseWeMentor-Regular.otf "
    "opentype/bwht/BecauseWeOrganize-Regular.otf opentype/dancingscript/DancingScript-Regular.otf "
    "truetype/ecolier-court/Ecolier-court.ttf truetype/femkeklaver/femkeklaver.ttf "
    "truetype/humor-sans/Humor-Sans.ttf opentype/kaushanscript/KaushanScript-Regular.otf "
    "truetype/kiloji/kiloji_p.ttf truetype/kiloji/kiloji_d.ttf truetype/klee/KleeOne-Regular.ttf "
    "truetype/kristi/Kristi.ttf truetype/leckerli-one/LeckerliOne-Regular.ttf truetype/seto/setofont.ttf "
    "truetype/tomsontalks/TomsonTalks.ttf truetype/yozvox-yozfont/YOzRSP.ttf "
    "truetype/yusei-magic/YuseiMagic-Regular.ttf truetype/sjfonts/Delphine.ttf truetype/sjfonts/SteveHand.ttf "
    "truetype/tlwg/Purisa.ttf opentype/malayalam/Chilanka-Regular.otf opentype/urw-base35/Z003-MediumItalic.otf "
    "opentype/comic-neue/ComicNeue-LightItalic.otf",

    "truetype/crosextra/Carlito-Regular.ttf opentype/urw-base35/URWBookman-Light.otf "
    "truetype/rufscript/Rufscript010.ttf opentype/bwht/BecauseWeLearn-Regular.otf"};

FT_Library font_library() {
    static FT_Library library = nullptr;
    if (library == nullptr && FT_Init_FreeType(&library) != 0) throw std::runtime_error("FreeType does not start");
    return library;
}

}  // namespace

Font::Font(std::string_view file) {
    const std::string path = "/usr/share/fonts/" + std::string(file);
    FT_Face face = nullptr;
    if (FT_New_Face(font_library(), path.c_str(), 0, &face) != 0)
        throw std::runtime_error(path + " is missing; ./dev train installs the fonts");
    face_.reset(face, FT_Done_Face);
    // Fonts of one nominal size differ much in the height of their capitals.
    constexpr float trial_size = 100;
    FT_Set_Pixel_Sizes(face, 0, cvRound(trial_size));
    FT_Load_Char(face, 'H', FT_LOAD_RENDER);
    FT_Set_Pixel_Sizes(face, 0, cvRound(trial_size * glyph_height / static_cast<float>(face->glyph->bitmap.rows)));
}

const std::optional<Glyph>& Font::glyph(char32_t letter) {
    const auto [entry, is_new] = glyphs_.try_emplace(letter);
    if (!is_new || FT_Get_Char_Index(face_.get(), letter) == 0 ||
        FT_Load_Char(face_.get(), letter, FT_LOAD_RENDER | FT_LOAD_NO_HINTING | FT_LOAD_NO_BITMAP) != 0)
        return entry->second;
    const FT_GlyphSlotRec& slot = *face_->glyph;
    const cv::Size size(static_cast<int>(slot.bitmap.width), static_cast<int>(slot.bitmap.rows));
    if (size.empty() && letter != ' ') return entry->second;
    entry->second =
        Glyph{size.empty() ? cv::Mat() : cv::Mat(size, CV_8U, slot.bitmap.buffer, slot.bitmap.pitch).clone(),
              cv::Point(slot.bitmap_left, -slot.bitmap_top), static_cast<float>(slot.advance.x) / 64};
    return entry->second;
}

Font& any_font(paint::Dice& dice, FontKind kind) {
    static std::map<std::string_view, Font> opened;
    const std::vector<std::string_view> files = split(font_files.at(static_cast<std::size_t>(kind)), ' ');
    const std::string_view file = files[dice.whole(0, static_cast<int>(files.size()) - 1)];
    return opened.try_emplace(file, file).first->second;
}

}  // namespace notebar::train
