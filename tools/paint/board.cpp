#include "paint/board.h"

#include "paint/cover.h"
#include "paint/lighting.h"
#include "paint/piece_box.h"
#include "paint/row_names.h"
#include "paint/surround.h"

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
        any_ruling(dice, {order.layout, order.places, surface.is_game_board(), extras.clef}, surface.pen);
    const cv::Rect2f area = first.area();
    const float gap = staff ? dice.between(4, 7)
                            : (extras.labelled ? 1.3F : 0.4F) + 2 * surface.pen.overshoot + dice.scale(0.1F, 1.5F);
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
    const bool tinted = tint_cells(dice, canvas, surface, ruling);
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

// Puts notes and writing on one board.
class Filler {
public:
    Filler(Dice& dice, PaintedBoard& board, const BoardOrder& order, const Surface& surface, const Script& script)
        : dice_(dice), board_(board), order_(order), script_(script), box_(dice, order.layout, surface) {
        const bool by_hand = order.layout == Layout::cells && !surface.is_game_board();
        marked_ =
            by_hand && surface.pen.width < 0.15F && dice.chance(order.look_alike == LookAlike::pencil ? 0.6F : 0.1F);
        strips_ = by_hand && !marked_ && dice.chance(0.1F);
        written_ = by_hand && !marked_ && dice.chance(0.3F) ? dice.scale(0.04F, 0.5F) : 0;
        if (order.look_alike == LookAlike::lettering && by_hand && !marked_) written_ = dice.between(0.3F, 0.8F);
        fullness_ = order.layout == Layout::cells ? dice.one_of({0.F, 0.1F, 0.15F, 0.2F, 0.3F, 0.3F, 0.45F, 0.7F, 1.F})
                                                  : dice.one_of({0.02F, 0.1F, 0.2F, 0.3F, 0.5F, 0.7F, 0.85F, 1.F});
        if (box_.holds_stones() && order.layout == Layout::cells) fullness_ = dice.between(0.05F, 0.95F);
        if (order.look_alike == LookAlike::hollows) fullness_ *= 0.5F;
        if (marked_) fullness_ = std::min(fullness_, 0.45F);
        stray_ = std::min(order.stray, 0.62F - box_.diameter() / 2) * dice.between(0.1F, 1);
        mark_ = {dice.whole(0, mark_kinds - 1), dice.whole(0, 2)};
        mark_ink_ = dice.chance(mark_[0] < 4 ? 0.6F : 0.1F) ? surface.pen.ink
                                                            : tint_within(dice, {0, 0.6F, 0.5F}, {360, 0.95F, 0.9F});
        if (mark_[0] >= 3) mark_[1] = mark_[0];
    }

    void fill_grid(int bar) {
        const Ruling& ruling = board_.rulings[bar];
        // Stones lie in groups and rows, not scattered.
        const cv::Mat1f crowding = clouds(dice_, ruling.places, {dice_.between(1, 5), dice_.between(1, 5)}) *
                                   (box_.holds_stones() && fullness_ > 0.05F ? 0.3F : 0);
        for (int row = 0; row < ruling.places.height; ++row) {
            for (int step = 0; step < ruling.places.width; ++step) {
                if (dice_.chance(fullness_ + crowding(row, step))) {
                    step += add_note(bar, {step, row}) - 1;
                } else if (dice_.chance(written_)) {
                    write_in(ruling.place({step, row}));
                }
            }
        }
    }

    void fill_staff(int bar) {
        const Ruling& ruling = board_.rulings[bar];
        for (int step = 0; step < ruling.places.width; ++step) {
            int row = dice_.whole(0, fullness_ > 0.8F ? 4 : 12);
            for (int count = fullness_ > 0.8F ? dice_.whole(2, 6) : dice_.one_of({1, 1, 2, 3}); count > 0 && row <= 12;
                 --count, row += dice_.whole(2, fullness_ > 0.8F ? 3 : 5)) {
                const cv::Point2f stray{dice_.around(0.12F), dice_.around(0.07F)};
                board_.pieces.push_back(box_.take(ruling.place({step, row}) + stray));
                board_.notes.push_back({bar, {step, row}});
            }
        }
    }

    void park_spares() {
        const cv::Rect2f& area = board_.area;
        const float pitch = std::max(box_.diameter() + 0.05F, dice_.between(0.6F, 1.1F));
        const float x = area.br().x + dice_.between(0.95F, 1.2F);
        for (int i = dice_.whole(1, cvCeil(area.height / pitch)); i > 0; --i) {
            board_.pieces.push_back(
                box_.take(cv::Point2f(x, area.br().y - pitch * (static_cast<float>(i) - 0.6F)) + dice_.shift(0.06F)));
        }
    }

    void draw_marks() {
        for (const Path& cell : marked_cells_)
            draw_mark(dice_, board_.canvas, cell, mark_ink_, mark_.at(dice_.whole(0, 1)));
    }

private:
    // Returns its length.
    int add_note(int bar, Cell cell) {
        const Ruling& ruling = board_.rulings[bar];
        const cv::Point2f middle = ruling.place(cell);
        const int steps =
            strips_ && dice_.chance(0.6F) ? std::min(dice_.whole(2, 4), ruling.places.width - cell.step) : 1;
        board_.notes.push_back({bar, cell, steps});
        if (order_.layout == Layout::lines) {
            board_.pieces.push_back(box_.take(middle + dice_.shift(stray_)));
            return 1;
        }
        const Path corners = ruling.outline({ruling.field.x + cell.step, ruling.field.br().y - 1 - cell.row, 1, 1});
        const cv::Size2f room(corners[2].x - corners[0].x, corners[2].y - corners[0].y);
        if (marked_) {
            marked_cells_.push_back(corners);
            board_.pieces.push_back({.centre = middle, .diameter = 0.7F, .build = Build::drawn, .face = Face::picture});
        } else if (steps > 1) {
            Path middles;
            for (int i = 0; i < steps; ++i) middles.push_back(ruling.place({cell.step + i, cell.row}));
            board_.pieces.push_back(box_.take_strip(middles));
        } else {
            Piece& piece = board_.pieces.emplace_back(box_.take(middle, room));
            const bool fills_cell = piece.form == Form::oblong && piece.diameter > 0.72F * room.height;
            piece.centre += dice_.shift(fills_cell ? std::max(0.F, room.height - piece.diameter) / 2
                                                   : stray_ * std::min({1.F, room.width, room.height}));
        }
        return steps;
    }

    void write_in(cv::Point2f middle) {
        if (dice_.chance(0.12F)) return scribble(dice_, board_.canvas, middle);
        const cv::Size2f size(0.75F, dice_.between(0.2F, 0.62F));
        const cv::Point2f centre = middle + dice_.shift(0.4F - size.height / 2) * 0.7F;
        write_text(dice_, board_.canvas, board_.canvas.truth.writing, script_, any_word(dice_),
                   {centre - cv::Point2f(size) / 2, size});
    }

    Dice& dice_;
    PaintedBoard& board_;
    const BoardOrder& order_;
    const Script& script_;
    PieceBox box_;
    bool marked_, strips_;
    float written_, fullness_, stray_;
    std::array<int, 2> mark_{};  // the kinds that are in use
    Tint mark_ink_;
    std::vector<Path> marked_cells_;
};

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
    const Script script = any_script(dice);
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
    paint_surround(dice, canvas, face);
    if (margin.y > 0.5F && dice.chance(0.4F * often)) lay_marker(dice, canvas, {dice.inside(face).x, face.br().y});
    place_and_expose(dice, board, filler, order, surface);
    return board;
}

}  // namespace notebar::paint
