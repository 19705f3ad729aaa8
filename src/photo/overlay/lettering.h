#pragma once

#include <map>
#include <memory>
#include <opencv2/core/mat.hpp>
#include <string_view>

namespace notebar {

// Writes on a picture in DejaVu Sans Bold, through FreeType; where either is missing, in OpenCV's own strokes.
class Lettering {
public:
    Lettering();
    ~Lettering();

    // `size` is the font's, in pixels; capitals are about three quarters of it.
    int width(std::string_view text, int size);
    void write(cv::Mat3b& picture, std::string_view text, cv::Point baseline_start, int size, const cv::Vec3b& ink);

private:
    class Face;
    struct Glyph {
        cv::Mat1b cover;
        cv::Point corner;  // from the pen
        int advance = 0;
    };

    const Glyph& glyph(char32_t character, int size);

    std::unique_ptr<Face> face_;
    std::map<std::pair<char32_t, int>, Glyph> glyphs_;
};

}  // namespace notebar
