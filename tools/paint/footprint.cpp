#include "paint/footprint.h"

#include "paint/alphabet.h"
#include "photo/warp/geometry.h"

namespace notebar::paint {
namespace {

constexpr int table_side = 32;
constexpr float table_reach = 1.9F;

cv::Point2f heading(float angle) {
    return {std::cos(angle), std::sin(angle)};
}

// From the nearest point of the segment.
cv::Point2f gap_from(cv::Point2f a, cv::Point2f b, cv::Point2f point) {
    const cv::Point2f edge = b - a;
    return point - a - edge * std::clamp((point - a).dot(edge) / (edge.dot(edge) + 1e-9F), 0.F, 1.F);
}

Path corners_of(Dice& dice, const Piece& piece) {
    const auto star = [&](int count, float even, float odd) {
        Path path;
        for (int i = 0; i < count; ++i) {
            path.push_back(heading(piece.turn + full_turn * static_cast<float>(i) / static_cast<float>(count)) *
                           (i % 2 == 0 ? even : odd));
        }
        return path;
    };
    const cv::Point2f along = heading(piece.turn);
    if (piece.form == Form::oblong) return oblong({}, along * piece.stretch, perpendicular(along));
    if (piece.shape == Shape::square) return star(4, 1.15F, 1.15F);
    if (piece.shape == Shape::triangle) return star(3, 1.2F, 1.2F);
    if (piece.shape == Shape::diamond) return star(4, 1.2F, dice.between(0.62F, 0.88F));
    if (piece.shape == Shape::circle) return {};
    if (dice.chance(0.4F)) return oblong({}, along, perpendicular(along) * dice.between(0.4F, 0.6F));
    const float notch = dice.between(0.55F, 0.7F);
    return star(dice.one_of({8, 10, 10, 12}), 1.2F, notch);
}

std::vector<Path> letter_of(Dice& dice, float turn, float girth) {
    const std::string_view letters = "ABCDEFGHIJKLMNOPRSTUVWXYZ23456789abdegh";
    const Handwriting type{.width = dice.between(0.9F, 1.3F), .untidiness = dice.chance(0.7F) ? 0 : 0.2F};
    std::vector<Path> strokes =
        strokes_of(dice, type, letters.substr(dice.whole(0, static_cast<int>(letters.size()) - 1), 1));
    const cv::Rect2f box = bounds_of(strokes);
    const cv::Point2f along = heading(turn) * (2 * (1.05F - girth) / std::max(box.height, box.width));
    for (Path& stroke : strokes) {
        for (cv::Point2f& point : stroke) {
            point -= (box.tl() + box.br()) / 2;
            point = along * point.x + perpendicular(along) * point.y;
        }
    }
    return strokes;
}

// A flower, a butterfly or an animal: limbs from a body.
std::vector<Path> toy_of(Dice& dice, float turn, float girth) {
    const int limbs = dice.whole(2, girth < 0.3F ? 8 : 5);
    const float irregular = dice.chance(0.5F) ? 0 : 0.45F;
    std::vector<Path> strokes;
    for (int i = 0; i < limbs; ++i) {
        const float angle =
            turn + full_turn * (static_cast<float>(i) + dice.around(irregular)) / static_cast<float>(limbs);
        const cv::Point2f end = heading(angle) * ((1.1F - girth) * (1 - dice.between(0, irregular)));
        strokes.push_back({dice.shift(irregular / 2), end});
    }
    return strokes;
}

}  // namespace

Footprint::Footprint(Dice& dice, const Piece& piece) {
    if (piece.form == Form::letter) {
        girth_ = dice.between(0.17F, 0.3F);
        tabulate(letter_of(dice, piece.turn, girth_));
    } else if (piece.form == Form::toy) {
        girth_ = dice.between(0.2F, 0.55F);
        tabulate(toy_of(dice, piece.turn, girth_));
    } else if (piece.form == Form::ring) {
        girth_ = dice.between(0.14F, 0.3F);
        tabulate({oval({}, {1 - girth_, 0}, {0, 1 - girth_})});
    } else {
        corners_ = corners_of(dice, piece);
    }
    const bool cut_by_hand = piece.build == Build::paper && piece.form == Form::plain;
    for (cv::Point2f& corner : corners_) {
        if (cut_by_hand) corner += dice.shift(0.06F);
        reach_ = {std::max(reach_.x, std::abs(corner.x)), std::max(reach_.y, std::abs(corner.y))};
    }
}

void Footprint::tabulate(const std::vector<Path>& strokes) {
    table_.create(table_side + 1, table_side + 1);
    for (int y = 0; y <= table_side; ++y) {
        for (int x = 0; x <= table_side; ++x) {
            const cv::Point2f point = (point_at(x, y) * (2.F / table_side) - cv::Point2f(1, 1)) * table_reach;
            cv::Point2f nearest(1e3F, 0);
            for (const Path& stroke : strokes) {
                for (std::size_t i = 1; i < stroke.size(); ++i) {
                    const cv::Point2f gap = gap_from(stroke[i - 1], stroke[i], point);
                    if (gap.dot(gap) < nearest.dot(nearest)) nearest = gap;
                }
            }
            table_(y, x) = {length(nearest) - girth_, unit(nearest).x, unit(nearest).y};
        }
    }
}

float Footprint::distance(cv::Point2f point, cv::Point2f& outward) const {
    if (!table_.empty()) {
        const cv::Point2f at = (point / table_reach + cv::Point2f(1, 1)) * (table_side / 2.F);
        const cv::Point cell(cvFloor(at.x), cvFloor(at.y));
        if (!cv::Rect(0, 0, table_side, table_side).contains(cell)) return table_reach;
        const cv::Point2f share = at - cv::Point2f(cell);
        const auto along_row = [&](int y) {
            return table_(y, cell.x) * (1 - share.x) + table_(y, cell.x + 1) * share.x;
        };
        const cv::Vec3f entry = along_row(cell.y) * (1 - share.y) + along_row(cell.y + 1) * share.y;
        outward = {entry[1], entry[2]};
        return entry[0];
    }
    if (corners_.empty()) {
        outward = unit(point);
        return length(point) - 1;
    }
    float nearest = 1e9F;
    bool inside = false;
    cv::Point2f a = corners_.back();
    for (const cv::Point2f& b : corners_) {
        const cv::Point2f edge = b - a;
        const cv::Point2f gap = gap_from(a, b, point);
        if (gap.dot(gap) < nearest) {
            nearest = gap.dot(gap);
            outward = -perpendicular(edge);
        }
        if ((a.y > point.y) != (b.y > point.y) && point.x < a.x + (point.y - a.y) * edge.x / edge.y) inside = !inside;
        a = b;
    }
    outward = unit(outward);
    return std::sqrt(nearest) * (inside ? -1.F : 1.F);
}

}  // namespace notebar::paint
