#pragma once

#include <string>
#include <vector>

#include "paper/pages.h"

namespace notebar {

// Lengths are in points, 72 to the inch, from the page's top left.
struct PagePoint {
    double x = 0;
    double y = 0;
};

struct Ink {
    double red = 0;  // 0 to 1
    double green = 0;
    double blue = 0;
};

struct Rule {
    PagePoint from;
    PagePoint to;
    double width = 1;
    bool round_ends = false;
};

// A filled shape with a thin outline: a disc when it has no corners.
struct Token {
    PagePoint centre;
    double radius = 0;
    std::vector<PagePoint> corners;  // from the centre, in radii
    Ink ink;
};

// One line of plain text, centred on `at` in height. What is wider than `width` ends in an ellipsis.
struct Label {
    enum class Align { left, centre, right };
    std::string text;
    PagePoint at;
    Align align = Align::left;
    double size = 12;
    double width = 1000;
};

// A QR code; none if the text is empty.
struct PrintedCode {
    std::string text;
    PagePoint corner;  // the top left one
    double side = 0;
};

struct Drawing {
    PagePoint size;
    std::vector<Rule> rules;
    std::vector<Token> tokens;
    std::vector<Label> labels;
    PrintedCode code;
};

using PainterModule = void(const std::vector<Drawing>& drawings, PageFormat format, Pages& pages);

}  // namespace notebar
