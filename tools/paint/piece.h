#pragma once

#include "paint/canvas.h"
#include "score/reading.h"

// Magnets and other things that stand for notes.
namespace notebar::paint {

enum class Build { paper, flat, domed, pin, drawn };
enum class Form { plain, letter, toy, ring, oblong };
enum class Face { plain, rings, hub, smiley, picture, metal, written, studs, hollow, inlaid };

struct Piece {
    cv::Point2f centre;  // of its foot
    float diameter = 0;
    float height = 0;
    float turn = 0;
    float stretch = 1;  // an oblong's length over its width, which is `diameter`
    Build build = Build::flat;
    Form form = Form::plain;
    Face face = Face::plain;
    Shape shape = Shape::circle;
    Color color = Color::black;
    Tint tint;
    float shine = 0;
    float opacity = 1;
    bool has_odd_color = false;  // pink, brown, teal and the like, which have no name
    Path stops;                  // for a strip, a point of it in each cell that it lies across
    // How much it changes the exposed picture, in grey levels (root mean square). Glare or darkness may hide it.
    float visibility = 0;

    bool has_one_color() const { return face != Face::picture && !has_odd_color; }
};

// A piece that shows less than the first is not there to learn from; from the second up, a person sees it at a glance.
constexpr float least_visibility = 6;
constexpr float plain_visibility = 12;

// Where the camera and the lamp are, as the shift in the board's plane of a point one cell above it.
struct Viewpoint {
    cv::Point2f parallax;
    cv::Point2f shadow;
    float shadow_depth = 0;
    float shadow_blur = 0;
};

// Those that are drawn with a pen are passed over.
void paint_pieces(Dice& dice, Canvas& canvas, const std::vector<Piece>& pieces, const Viewpoint& view);

}  // namespace notebar::paint
