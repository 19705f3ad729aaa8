#include "paint/row_names.h"

#include "score/plain_letters.h"

namespace notebar::paint {
namespace {

constexpr float usual_letter_width = 0.3F;
constexpr float single_letter_room = 0.7F;
// A JPEG keeps thin strokes in its brightness alone.
const cv::Scalar luma(0.114, 0.587, 0.299);

float letters_in(std::string_view name) {
    return static_cast<float>(plain_letters(name).size());
}

}  // namespace

double ink_contrast(const cv::Mat3b& picture, const cv::Mat1b& ink) {
    if (cv::countNonZero(ink > 127) == 0) return 0;
    return std::abs((cv::mean(picture, ink > 127) - cv::mean(picture, ink == 0)).dot(luma));
}

float name_clearance(const BoardOrder& order) {
    return order.legible && order.layout == Layout::lines ? 0.45F : 0;
}

float extra_name_room(const BoardOrder& order) {
    float room = 0;
    for (const std::string& name : order.row_names)
        room = std::max(room, usual_letter_width * letters_in(name) - single_letter_room);
    return order.legible ? room + name_clearance(order) : 0;
}

void paint_name_tile(Dice& dice, Canvas& canvas, const Tint& ground, const cv::Rect2f& box) {
    const cv::Point2f middle = (box.tl() + box.br()) / 2;
    const cv::Point2f along = unit({1, dice.around(0.06F)});
    const cv::Point2f half(box.width / 2 + 0.05F, 0.4F);
    const auto outline = [&](cv::Point2f at) { return oblong(at, along * half.x, perpendicular(along) * half.y); };
    canvas.paint(outline(middle + cv::Point2f(0.03F, 0.03F)), Tint::all(0), 0.4F);
    // About as light as the board, so that its pen shows.
    const bool is_light = ground[1] > 0.2F;
    canvas.paint(outline(middle),
                 tint_within(dice, {0, 0.4F, is_light ? 0.75F : 0.3F}, {360, 0.85F, is_light ? 1 : 0.6F}));
}

}  // namespace notebar::paint
