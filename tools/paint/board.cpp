#include "paint/board.h"

#include "paint/lighting.h"
#include "paint/surface.h"

namespace notebar::paint {
namespace {

// Where the lines of a grid or a staff run, and where its notes go.
struct Ruling {
    std::vector<float> xs, ys;           // the lines
    std::vector<float> step_xs, row_ys;  // the middles of the places for notes, from the top
    bool header_column = false;
    bool header_row = false;
    bool open = false;  // the outermost lines are not drawn

    cv::Rect2f area() const { return {cv::Point2f(xs.front(), ys.front()), cv::Point2f(xs.back(), ys.back())}; }
};

std::vector<float> spaced(Dice& dice, float start, float header, int gaps, float pitch, float unevenness) {
    std::vector<float> lines{start};
    if (header > 0) lines.push_back(start + header * pitch);
    for (int i = 0; i < gaps; ++i) lines.push_back(lines.back() + pitch * (1 + dice.around(unevenness)));
    return lines;
}

std::vector<float> middles(const std::vector<float>& lines, bool header) {
    std::vector<float> places;
    for (std::size_t i = header ? 1 : 0; i + 1 < lines.size(); ++i) places.push_back((lines[i] + lines[i + 1]) / 2);
    return places;
}

Ruling rule_grid(Dice& dice, const BoardOrder& order, const Pen& pen, cv::Point2f origin) {
    Ruling ruling;
    const bool cells = order.layout == Layout::cells;
    ruling.open = cells && dice.chance(0.12F);
    ruling.header_column = cells && !ruling.open && dice.chance(0.18F);
    ruling.header_row = cells && !ruling.open && dice.chance(ruling.header_column ? 0.4F : 0.04F);
    const float stretch = dice.chance(0.6F) ? 1 : dice.scale(0.72F, 1.6F);
    const float header_width = ruling.header_column ? dice.one_of({1.F, 1.F, 0.75F, 1.4F}) : 0;
    const int fewer = cells ? 0 : 1;
    ruling.xs = spaced(dice, origin.x, header_width, order.steps - fewer, std::max(stretch, 1.F), pen.wobble * 1.3F);
    ruling.ys = spaced(dice, origin.y, ruling.header_row ? 1 : 0, order.rows - fewer, std::max(1 / stretch, 1.F),
                       pen.wobble * 1.3F);
    ruling.step_xs = cells ? middles(ruling.xs, ruling.header_column) : ruling.xs;
    ruling.row_ys = cells ? middles(ruling.ys, ruling.header_row) : ruling.ys;
    return ruling;
}

constexpr float clef_room = 3.4F;

Ruling rule_staff(Dice& dice, const BoardOrder& order, cv::Point2f origin, bool clef) {
    Ruling ruling;
    ruling.ys = spaced(dice, origin.y, 0, 4, 1, 0);
    ruling.row_ys = spaced(dice, origin.y - 1, 0, 12, 0.5F, 0);
    ruling.step_xs =
        spaced(dice, origin.x + 1 + (clef ? clef_room : 0), 0, order.steps - 1, dice.between(1.5F, 2.1F), 0.15F);
    ruling.xs = {origin.x, ruling.step_xs.back() + dice.between(1, 2.5F)};
    return ruling;
}

void draw_ruling(Dice& dice, Canvas& canvas, const Ruling& ruling, Pen pen, bool staff) {
    cv::Mat1b mask = canvas.blank_mask();
    if (ruling.open || staff) pen.overshoot /= 3;
    if (staff) pen.wobble /= 3;
    const std::size_t skip = ruling.open ? 1 : 0;
    const cv::Rect2f area = ruling.area();
    for (std::size_t i = skip; i + skip < ruling.ys.size(); ++i) {
        draw_line(dice, canvas, mask, pen, {area.x, ruling.ys[i]}, {area.br().x, ruling.ys[i]});
    }
    for (std::size_t i = skip; !staff && i + skip < ruling.xs.size(); ++i) {
        draw_line(dice, canvas, mask, pen, {ruling.xs[i], area.y}, {ruling.xs[i], area.br().y});
    }
    // Game boards print dots on some crossings.
    if (!staff && pen.wobble == 0 && dice.chance(0.5F)) {
        const float dot = dice.between(0.12F, 0.38F);
        for (std::size_t x = dice.whole(1, 2); x + 1 < ruling.xs.size(); x += 3) {
            for (std::size_t y = 2; y + 1 < ruling.ys.size(); y += 3)
                canvas.stroke(mask, Path(2, {ruling.xs[x], ruling.ys[y]}), dot);
        }
    }
    canvas.apply(mask, pen.ink, pen.opacity);
}

void write_labels(Dice& dice, Canvas& canvas, const Ruling& ruling, bool beside) {
    const cv::Size2f size{0.68F, dice.between(0.26F, 0.55F)};
    const auto label = [&](const std::string& text, cv::Point2f centre) {
        write_text(dice, canvas, text, {centre + dice.shift(0.05F) - cv::Point2f(size) / 2, size});
    };
    const float column_x =
        ruling.header_column ? (ruling.xs[0] + ruling.xs[1]) / 2 : ruling.xs[0] - dice.between(0.5F, 0.7F);
    const float row_y = ruling.header_row ? (ruling.ys[0] + ruling.ys[1]) / 2 : ruling.ys[0] - dice.between(0.4F, 0.6F);
    if (beside || ruling.header_column) {
        for (const float y : ruling.row_ys) label(any_word(dice), {column_x, y});
    }
    if (beside || ruling.header_row) {
        for (std::size_t i = 0; i < ruling.step_xs.size(); ++i)
            label(std::to_string(i + 1), {ruling.step_xs[i], row_y});
    }
}

// Bar lines at a staff's ends, and ledger lines for the notes outside it.
void draw_staff_signs(Dice& dice, Canvas& canvas, const Ruling& ruling, const Pen& pen) {
    cv::Mat1b mask = canvas.blank_mask();
    for (const float x : ruling.xs) {
        if (dice.chance(0.25F))
            canvas.stroke(mask, {{x, ruling.ys.front()}, {x, ruling.ys.back()}}, pen.width * dice.scale(1, 3));
    }
    for (const float x : dice.chance(0.2F) ? ruling.step_xs : std::vector<float>()) {
        canvas.stroke(mask, {{x - 0.7F, ruling.row_ys.back()}, {x + 0.7F, ruling.row_ys.back()}}, pen.width);
    }
    canvas.apply(mask, pen.ink, pen.opacity);
}

// The magnets of one board: mostly one make, in a few colours.
class PieceBox {
public:
    PieceBox(Dice& dice, Layout layout, const Tint& ground) : dice_(dice), ground_(ground) {
        const float smallest = layout == Layout::cells ? 0.3F : layout == Layout::lines ? 0.42F : 0.6F;
        make_ = any_piece(dice, dice.between(smallest, layout == Layout::cells ? 1 : 1.08F));
        mixed_ = dice.chance(0.2F);
        shaped_ = make_.diameter > 0.45F && dice.chance(0.35F);
        if (shaped_) make_.diameter = std::min(make_.diameter, 0.8F);
        const auto any_color = [&] { return static_cast<Color>(dice.whole(0, 8)); };
        if (dice.chance(0.25F))
            colors_ = {Color::white, dice.one_of({Color::white, Color::black, Color::black, Color::gray})};
        for (int i = colors_.empty() ? dice.one_of({1, 2, 6, 12, 12}) : 0; i > 0; --i) colors_.push_back(any_color());
    }

    float diameter() const { return make_.diameter; }

    Piece take(cv::Point2f centre) {
        Piece piece =
            mixed_ ? any_piece(dice_, std::clamp(make_.diameter * dice_.between(0.75F, 1.15F), 0.3F, 1.F)) : make_;
        piece.centre = centre;
        piece.turn =
            dice_.chance(0.5F) ? dice_.between(0, full_turn) : full_turn / 8 * static_cast<float>(dice_.whole(0, 7));
        if (shaped_ && piece.build != Build::pin) {
            piece.shape = dice_.one_of({Shape::circle, Shape::square, Shape::square, Shape::triangle, Shape::diamond,
                                        Shape::diamond, Shape::other});
            if (piece.build == Build::domed) piece.build = Build::flat;
        }
        give_color(dice_, piece, colors_[dice_.whole(0, static_cast<int>(colors_.size()) - 1)]);
        // Paper of the board's own colour would not show at all.
        if (cv::norm(piece.tint - ground_) < 0.4 * cv::norm(ground_) && piece.height < 0.08F) {
            piece.build = Build::flat;
            piece.height = dice_.between(0.08F, 0.16F);
        }
        return piece;
    }

private:
    Dice& dice_;
    Tint ground_;
    Piece make_;
    bool mixed_ = false;
    bool shaped_ = false;
    std::vector<Color> colors_;
};

void fill_grid(Dice& dice, PaintedBoard& board, const Ruling& ruling, const BoardOrder& order, PieceBox& box) {
    const bool cells = order.layout == Layout::cells;
    const float fullness =
        cells ? dice.one_of({0.F, 0.1F, 0.15F, 0.2F, 0.3F, 0.3F, 0.45F, 0.7F, 1.F}) : dice.between(0.05F, 0.5F);
    const float stray = std::min(order.stray, 0.62F - box.diameter() / 2) * dice.between(0.2F, 1);
    const float written = cells && dice.chance(0.35F) ? dice.between(0.05F, 0.3F) : 0;
    for (int step = 0; step < order.steps; ++step) {
        for (int row = 0; row < order.rows; ++row) {
            const cv::Point2f middle(ruling.step_xs[step], ruling.row_ys[order.rows - 1 - row]);
            if (dice.chance(fullness)) {
                board.pieces.push_back(box.take(middle + dice.shift(stray)));
                board.notes.push_back({step, row});
            } else if (dice.chance(written / 5)) {
                scribble(dice, board.canvas, middle);
            } else if (dice.chance(written)) {
                const cv::Size2f size(0.75F, dice.between(0.28F, 0.65F));
                write_text(dice, board.canvas, any_word(dice),
                           {middle + dice.shift(0.1F) - cv::Point2f(size) / 2, size});
            }
        }
    }
}

void fill_staff(Dice& dice, PaintedBoard& board, const Ruling& ruling, PieceBox& box) {
    for (int step = 0; step < static_cast<int>(ruling.step_xs.size()); ++step) {
        int row = dice.whole(0, 12);
        for (int count = dice.one_of({1, 1, 2, 3}); count > 0 && row <= 12; --count, row += dice.whole(2, 5)) {
            const cv::Point2f stray{dice.around(0.12F), dice.around(0.07F)};
            board.pieces.push_back(box.take(cv::Point2f(ruling.step_xs[step], ruling.row_ys[12 - row]) + stray));
            board.notes.push_back({step, row});
        }
    }
}

// A marker pen lying on the board's ledge.
void lay_marker(Dice& dice, Canvas& canvas, cv::Point2f left) {
    const float thickness = dice.between(0.2F, 0.4F);
    const std::array parts{std::pair{dice.between(1.2F, 2.2F), Tint::all(dice.between(0.4F, 0.8F))},
                           std::pair{dice.between(0.6F, 1), any_tint(dice) * 0.4F}};
    for (const auto& [length, tint] : parts) {
        cv::Mat1b mask = canvas.blank_mask();
        canvas.fill(mask, outline_of({left.x, left.y - thickness, length, thickness}));
        canvas.apply(mask, tint);
        left.x += length;
    }
}

// The same light falls on the board with and without its pieces, to see how well each of them shows.
void place_and_expose(Dice& dice, PaintedBoard& board, const Viewpoint& view) {
    Canvas bare = board.canvas;
    bare.light = bare.light.clone();
    bare.gloss = bare.gloss.clone();
    paint_pieces(dice, board.canvas, board.pieces, view);
    const auto exposed = [&](Dice lamps, Canvas& canvas) {
        light_board(lamps, canvas, board.grid);
        return expose(lamps, canvas.light);
    };
    const Dice lamps(dice.whole(0, 1 << 30));
    board.picture = exposed(lamps, board.canvas);
    const cv::Mat3b without = exposed(lamps, bare);
    for (Piece& piece : board.pieces) {
        const cv::Point2f half(piece.diameter / 2, piece.diameter / 2);
        const cv::Rect area = cv::Rect((piece.centre - half) * bare.scale, (piece.centre + half) * bare.scale) &
                              cv::Rect({}, without.size());
        if (!area.empty())
            piece.visibility =
                static_cast<float>(cv::norm(board.picture(area), without(area)) / std::sqrt(3.0 * area.area()));
    }
}

}  // namespace

PaintedBoard paint_board(Dice& dice, const BoardOrder& order) {
    const Surface surface = any_surface(dice);
    const bool staff = order.layout == Layout::staff;
    const bool clef = staff && dice.chance(0.7F);
    const bool labelled = !staff && dice.chance(0.5F);
    // A game board's edge may be the grid's border.
    const float least = staff                           ? 1.8F
                        : labelled                      ? 1.1F
                        : order.layout == Layout::lines ? 0.4F
                                                        : 0.05F + surface.pen.overshoot * 2;
    const cv::Point2f margin{least + dice.scale(0.02F, 1.2F), least + dice.scale(0.02F, 1.2F)};
    const cv::Point2f wall(order.surround, order.surround);
    const Ruling ruling =
        staff ? rule_staff(dice, order, wall + margin, clef) : rule_grid(dice, order, surface.pen, wall + margin);
    const bool spares = !staff && dice.chance(0.3F);
    const cv::Rect2f face(wall, ruling.area().br() + margin + cv::Point2f(spares ? 1.6F : 0, 0));

    PaintedBoard board{.canvas = paint_surface(dice, surface, cv::Size2f(face.br() + wall), order.scale),
                       .grid = ruling.area()};
    if (staff) board.grid = {board.grid.tl() - cv::Point2f(0, 1.5F), board.grid.br() + cv::Point2f(0, 1.5F)};
    Canvas& canvas = board.canvas;
    if (dice.chance(0.3F)) wipe_ink(dice, canvas, surface.pen.ink, board.grid);
    if (dice.chance(0.2F)) scatter_specks(dice, canvas, surface.pen.ink, board.grid);
    draw_ruling(dice, canvas, ruling, surface.pen, staff);
    if (clef) draw_clef(dice, canvas, surface.pen.ink, ruling.area().tl() + cv::Point2f(dice.between(0, 0.4F), 0));
    if (!staff) write_labels(dice, canvas, ruling, labelled);

    PieceBox box(dice, order.layout, surface.ground);
    if (staff) {
        draw_staff_signs(dice, canvas, ruling, surface.pen);
        fill_staff(dice, board, ruling, box);
    } else {
        fill_grid(dice, board, ruling, order, box);
    }
    for (int i = spares ? dice.whole(1, order.rows) : 0; i > 0; --i) {
        board.pieces.push_back(
            box.take({board.grid.br().x + dice.between(0.95F, 1.15F), ruling.row_ys[order.rows - i]}));
    }
    canvas.apply(canvas.writing, dice.chance(0.85F) ? surface.pen.ink : any_tint(dice) * 0.4F + surface.pen.ink * 0.6F);
    paint_surround(dice, canvas, face);
    if (margin.y > 1 && dice.chance(0.4F)) lay_marker(dice, canvas, {dice.inside(face).x, face.br().y});

    const Viewpoint view{order.parallax, dice.direction() * dice.between(0.3F, 1.2F), dice.between(0.15F, 0.65F),
                         dice.between(0.1F, 0.7F)};
    place_and_expose(dice, board, view);
    return board;
}

}  // namespace notebar::paint
