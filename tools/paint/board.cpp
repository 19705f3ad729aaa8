#include "paint/board.h"

#include "paint/cover.h"
#include "paint/filler.h"
#include "paint/furniture.h"
#include "paint/lighting.h"
#include "paint/row_names.h"
#include "paint/surround.h"
#include "paint/worksheet.h"

namespace notebar::paint {
namespace {

// What a board has beside its grid, and so needs room for.
struct Extras {
    bool clef = false;
    bool labelled = false;
    bool spares = false;
    bool doodles = false;
};

cv::Rect2f grown(const cv::Rect2f& area, cv::Point2f by) {
    return {area.tl() - by, area.br() + by};
}

std::vector<Ruling> rule_bars(Dice& dice, const BoardOrder& order, const Surface& surface, const Extras& extras) {
    const bool staff = order.layout == Layout::staff;
    const Ruling first =
        any_ruling(dice, {order.layout, order.places, surface.is_game_board(), extras.clef, order.gutter}, surface.pen);
    const cv::Rect2f area = first.area();
    // Single rows that lay closer would be the rows of one grid.
    const float least_gap = order.places.height == 1 ? 2.2F : (extras.labelled ? 1.3F : 0.4F) + 2 * order.gutter.y;
    const float gap = staff ? dice.between(4, 7) : least_gap + 2 * surface.pen.overshoot + dice.scale(0.1F, 1.5F);
    const bool stacked = staff || dice.chance(area.width > area.height ? 0.6F : 0.2F);
    const cv::Point2f next =
        stacked ? cv::Point2f(0, area.height + gap) : cv::Point2f(area.width + gap + extra_name_room(order), 0);
    std::vector<Ruling> rulings{first};
    for (int bar = 1; bar < order.bars; ++bar)
        rulings.push_back(first.moved(next * bar + dice.shift(surface.pen.wobble)));
    return rulings;
}

void draw_lines(Dice& dice, Canvas& canvas, const Surface& surface, const Ruling& ruling) {
    const Pen& pen = surface.pen;
    if (ruling.gutter.x > 0) return draw_boxes(dice, canvas, ruling, pen);
    const bool tinted = ruling.gutter.y == 0 && tint_cells(dice, canvas, surface, ruling);
    if (dice.chance(surface.is_game_board() ? 0.1F : 0.25F)) wipe_ink(dice, canvas, pen.ink, ruling.area());
    if (!tinted || dice.chance(0.35F)) draw_ruling(dice, canvas, ruling, pen);
    if (ruling.layout != Layout::staff && !tinted && pen.wobble == 0 &&
        dice.chance(surface.is_game_board() ? 0.7F : 0.2F))
        print_game_signs(dice, canvas, pen, ruling);
}

void write_labels(Dice& dice, PaintedBoard& board, const Script& script, const Ruling& ruling, const BoardOrder& order,
                  const Surface& surface, bool beside) {
    Canvas& canvas = board.canvas;
    // Between two bars, it would lie on the next one's names.
    const bool all_round = beside && surface.is_game_board() && !(order.legible && order.bars > 1);
    const cv::Size2f size{dice.between(0.6F, 0.8F), dice.between(order.legible ? 0.3F : 0.2F, 0.68F)};
    const auto label = [&](const std::string& text, cv::Point2f centre, float room) {
        const cv::Size2f box(size.width * room, size.height);
        const cv::Rect2f place(centre + dice.shift(0.05F) - cv::Point2f(box) / 2, box);
        write_text(dice, canvas, canvas.truth.writing, script, text, place);
        return PaintedName{text, place};
    };
    const cv::Rect2f area = ruling.area();
    const auto name_of = [&](int row) { return order.row_names.empty() ? any_word(dice) : order.row_names[row]; };
    const float header_width = ruling.uprights[ruling.field.x].at - area.x;
    const float off = dice.between(0.45F, 0.75F);
    const bool numbered = ruling.field.y > 0 || (beside && dice.chance(0.8F));
    for (int row = 0; row < ruling.places.height && (beside || header_width > 0); ++row) {
        const float y = ruling.place({0, row}).y;
        const float extra = extra_name_room(order) - name_clearance(order);
        const float out = off + name_clearance(order) + extra / 2;
        const float x = header_width > 0 ? area.x + header_width / 2 : area.x - out;
        board.names.push_back(label(name_of(row), {x, y}, header_width > 0 ? header_width : 1 + extra / size.width));
        if (order.name_tiles) paint_name_tile(dice, canvas, surface.ground, board.names.back().box);
        if (all_round) label(name_of(row), {area.br().x + out, y}, 1 + extra / size.width);
    }
    for (int step = 0; step < ruling.places.width && numbered; ++step) {
        const float x = ruling.place({step, ruling.places.height - 1}).x;
        label(std::to_string(step + 1),
              {x, ruling.field.y > 0 ? (area.y + ruling.levels[1].at) / 2 : area.y - off * 0.85F}, 1);
        if (all_round) label(any_word(dice), {x, area.br().y + off}, 1);
    }
}

// A clef, bar lines at a staff's ends, and ledger lines for the notes outside it.
void draw_staff_signs(Dice& dice, Canvas& canvas, const Ruling& ruling, const Pen& pen, bool clef) {
    const cv::Rect2f area = ruling.area();
    if (clef) {
        const bool treble = dice.chance(0.6F);
        draw_clef(dice, canvas, pen.ink, area.tl() + cv::Point2f(dice.between(0, 0.4F), 0), treble);
    }
    cv::Mat1b mask = canvas.blank_mask();
    for (const int x : {0, 1}) {
        if (dice.chance(0.25F))
            canvas.stroke(mask, {ruling.nodes.at(x, 0), ruling.nodes.at(x, 4)},
                          std::min(0.25F, pen.width * dice.scale(1, 3)));
    }
    for (int step = dice.chance(0.2F) ? 0 : ruling.places.width; step < ruling.places.width; ++step) {
        const cv::Point2f place = ruling.place({step, 0});
        canvas.stroke(mask, {place - cv::Point2f(0.7F, 0), place + cv::Point2f(0.7F, 0)}, pen.width);
    }
    canvas.apply(mask, pen.ink, pen.opacity);
}

void draw_doodles(Dice& dice, Canvas& canvas, const Script& script, const Pen& pen, const cv::Rect2f& taken) {
    const float gap = dice.between(0.1F, 1);
    const float depth = dice.between(0.5F, 1.3F);
    const cv::Point2f start = dice.inside({taken.tl(), taken.size() / 3.F});
    const cv::Size2f span = taken.size() * dice.between(0.4F, 0.9F);
    const std::array places{cv::Rect2f(start.x, taken.y - gap - depth, span.width, depth),
                            cv::Rect2f(start.x, taken.br().y + gap, span.width, depth),
                            cv::Rect2f(taken.br().x + gap, start.y, depth * 1.4F, span.height)};
    for (const cv::Rect2f& place : places) {
        if (dice.chance(0.6F)) doodle(dice, canvas, script, pen, place);
    }
}

// A hand across the cells, or one that only holds the board by a corner.
void add_covers(Dice& dice, Canvas& canvas, const cv::Rect2f& area, bool covered) {
    const float size = std::clamp(std::max(area.width, area.height) * dice.between(0.12F, 0.3F), 0.9F, 4.F);
    if (covered) {
        const bool left_there = dice.chance(0.25F);
        const cv::Point2f direction = dice.direction();
        const cv::Point2f place = dice.inside(area);
        return left_there ? paint_left_object(dice, canvas, place, direction)
                          : paint_hand(dice, canvas, place, direction, size);
    }
    if (!dice.chance(0.07F)) return;
    const cv::Point2f corner = outline_of(area)[dice.whole(0, 3)];
    const cv::Point2f middle = (area.tl() + area.br()) / 2;
    const cv::Point2f out =
        unit(cv::Point2f(corner.x > middle.x ? 1 : -1, corner.y > middle.y ? 1 : -1) + dice.shift(0.3F));
    paint_hand(dice, canvas, corner + out * dice.between(0.1F, 1), out, size);
}

// The same light falls on the board with and without its pieces, to see how well each of them shows.
void place_and_expose(Dice& dice, PaintedBoard& board, Filler& filler, const BoardOrder& order,
                      const Surface& surface) {
    Canvas bare = board.canvas;
    bare.light = bare.light.clone();
    bare.gloss = bare.gloss.clone();
    filler.draw_marks();
    Viewpoint view{order.parallax, dice.direction(dice.scale(0.25F, dice.chance(0.12F) ? 4 : 1.6F)),
                   dice.between(0.12F, 0.7F), dice.between(0.1F, 0.7F)};
    suit_pieces(dice, order.look_alike, surface, board.pieces, view);
    paint_pieces(dice, board.canvas, board.pieces, view);
    add_covers(dice, board.canvas, board.area, order.covered);
    const Lighting lighting(dice, board.canvas, board.area);
    const cv::Rect whole({}, bare.light.size());
    board.picture = lighting.expose(board.canvas, whole);
    for (Piece& piece : board.pieces) {
        const cv::Point2f half(piece.diameter / 2, piece.diameter / 2);
        const cv::Rect part = cv::Rect((piece.centre - half) * bare.scale, (piece.centre + half) * bare.scale) & whole;
        if (part.empty() || cv::mean(bare.truth.cover(part))[0] > 100) continue;
        piece.visibility = static_cast<float>(cv::norm(board.picture(part), lighting.expose(bare, part)) /
                                              std::sqrt(3.0 * part.area()));
    }
}

// How far the board reaches beyond its rulings. A game board's edge may be the grid's border.
cv::Point2f any_margin(Dice& dice, Layout layout, const Surface& surface, const Extras& extras) {
    float least = layout == Layout::lines ? 0.3F : 0.03F + surface.pen.width / 2 + surface.pen.overshoot * 2;
    if (extras.labelled) least = 1.1F;
    if (layout == Layout::staff) least = 0.3F;
    if (extras.doodles) least += 1.6F;
    const float most = surface.is_game_board() && dice.chance(0.8F) ? 0.8F : dice.one_of({1.2F, 1.2F, 4.F});
    const float more = dice.scale(0.04F, most);
    return {least + more, least + (surface.is_game_board() ? more : dice.scale(0.04F, most))};
}

}  // namespace

PaintedBoard paint_board(Dice& dice, const BoardOrder& order) {
    Surface surface = any_surface(dice, order.layout);
    const bool is_sheet = order.gutter.y > 0 || order.places.height == 1 || order.look_alike == LookAlike::guides ||
                          order.look_alike == LookAlike::faces;
    while (is_sheet && (surface.is_game_board() || surface.pen.width > 0.12F))
        surface = any_surface(dice, order.layout);
    suit_surface(dice, order.look_alike, surface);
    const Pen& pen = surface.pen;
    const bool staff = order.layout == Layout::staff;
    const float often = surface.is_game_board() ? 0.4F : 1;
    const Extras extras{staff && dice.chance(0.7F), !staff && (order.legible || dice.chance(0.45F * often)),
                        !staff && dice.chance(0.25F * often), dice.chance(0.25F * often)};
    std::vector<Ruling> rulings = rule_bars(dice, order, surface, extras);
    cv::Rect2f area = grown(rulings.front().area() | rulings.back().area(), {0, staff ? 1.5F : 0});
    const cv::Point2f margin = any_margin(dice, order.layout, surface, extras) + cv::Point2f(extra_name_room(order), 0);
    const cv::Point2f wall(order.surround, order.surround);
    const cv::Point2f shift = wall + margin - area.tl();
    for (Ruling& ruling : rulings) ruling = ruling.moved(shift);
    area += shift;
    const cv::Rect2f face(wall, area.br() + margin + cv::Point2f(extras.spares ? 1.6F : 0, 0));

    Canvas bare = paint_surface(dice, surface, rulings[0], cv::Size2f(face.br() + wall), order.scale);
    PaintedBoard board{.canvas = std::move(bare), .rulings = std::move(rulings), .area = area};
    Canvas& canvas = board.canvas;
    const Script script = any_script(dice, order.supplies);
    Filler filler(dice, board, order, surface, script);
    for (int bar = 0; bar < order.bars; ++bar) {
        const Ruling& ruling = board.rulings[bar];
        paint_under_lines(dice, order.look_alike, canvas, surface, ruling);
        if (order.ruled) {
            draw_lines(dice, canvas, surface, ruling);
        } else if (ruling.levels.size() != 5 && !staff && dice.chance(0.5F)) {
            Ruling levels = ruling;
            for (RuledLine& line : levels.uprights) line.drawn = false;
            draw_ruling(dice, canvas, levels, pen);
        }
        if (staff) {
            draw_staff_signs(dice, canvas, ruling, pen, extras.clef);
        } else {
            write_labels(dice, board, script, ruling, order, surface, extras.labelled);
        }
        if (!order.bare) staff ? filler.fill_staff(bar) : filler.fill_grid(bar);
    }
    if (!order.ruled) {
        for (Piece& piece : board.pieces) piece.centre += dice.shift(0.7F);
        board.notes.clear();
    }
    if (dice.chance(0.25F)) scatter_specks(dice, canvas, pen.ink, area);
    if (extras.spares) filler.park_spares();
    if (extras.doodles)
        draw_doodles(dice, canvas, script, pen,
                     grown(area, cv::Point2f(1, 1) * (extras.labelled ? 0.7F : pen.overshoot)));
    const Tint ink = pen.relief > 0 ? Tint::all(0.02F) : pen.ink;
    const float opacity = dice.between(0.75F, 1);
    canvas.apply(canvas.truth.writing, dice.chance(0.8F) ? ink : any_tint(dice) * 0.4F + ink * 0.6F, opacity);
    if (order.look_alike == LookAlike::guides) {
        const Dice before = dice;
        for (const Ruling& ruling : board.rulings) print_guides(dice = before, canvas, ruling, surface, script);
    }
    paint_surround(dice, canvas, face, order.supplies);
    if (margin.y > 0.5F && dice.chance(0.4F * often)) lay_marker(dice, canvas, {dice.inside(face).x, face.br().y});
    place_and_expose(dice, board, filler, order, surface);
    return board;
}

PaintedBoard paint_room(Dice& dice, const BoardOrder& order) {
    const cv::Point2f wall(order.surround, order.surround);
    const cv::Rect2f area(wall, cv::Size2f(order.places));
    PaintedBoard room{.canvas = Canvas(cv::Size2f(area.br() + wall), order.scale, {}), .area = area};
    // The board that the wall surrounds lies out of sight.
    paint_surround(dice, room.canvas, {-9, -9, 1, 1}, order.supplies);
    if (dice.chance(0.92F)) {
        paint_furniture(dice, room.canvas, area, order.supplies);
        room.canvas.truth.writing(cv::Rect(area.tl() * order.scale, area.br() * order.scale)) = 0;
    }
    room.picture = Lighting(dice, room.canvas, area).expose(room.canvas, {{}, room.canvas.light.size()});
    return room;
}

}  // namespace notebar::paint
