#include <algorithm>
#include <cmath>
#include <span>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "paper/board/board.h"
#include "paper/board/painter.h"
#include "paper/board/signs.h"
#include "support/error.h"
#include "support/module.h"
#include "support/text.h"

namespace notebar {

namespace {

// Lengths are in points.
constexpr double page_margin = 34;  // 12 mm, which every printer reaches
constexpr double heading_size = 15;
constexpr double heading_height = 40;
constexpr double largest_label = 20;
constexpr double letter_width = 0.62;   // in font sizes
constexpr double label_gap = 12;        // so that writing never touches the grid
constexpr double widest_cell = 1.25;    // in cell heights
constexpr double magnet_radius = 0.33;  // in cells
// In rows, two of which lie between the lines of a staff.
constexpr double staff_magnet_radius = 0.85;
constexpr double least_staff_step = 3.2;
// A code's side: 41 mm at the least, and more for a long one, so that a photo of the page resolves it.
constexpr double least_code_side = 116;
constexpr double code_growth = 14;  // for the square root of each character
constexpr double code_gap = 22;
constexpr double name_size = 11;
constexpr double name_line = 150;
// Between boards on one page, so that each is plainly a grid of its own.
constexpr double board_gap = 26;

// On its side, since boards are wider than tall.
PagePoint paper_size(Paper paper) {
    constexpr std::array<PagePoint, 3> sizes{{{841.89, 595.28}, {1190.55, 841.89}, {792, 612}}};
    return sizes.at(static_cast<std::size_t>(paper));
}

struct Area {
    double left = 0;
    double top = 0;
    double width = 0;
    double height = 0;
};

// The title, the line for a name, the code and the key. Returns the room that is left.
Area draw_frame(Drawing& drawing, const Plan& plan, const std::string& title, const std::string& subtitle) {
    const double code_side =
        plan.code.empty() ? 0 : std::max(least_code_side, code_growth * std::sqrt(plan.code.size()));
    drawing.code = {plan.code, {drawing.size.x - page_margin - code_side, page_margin}, code_side};
    const double right = drawing.code.corner.x - (plan.code.empty() ? 0 : code_gap);
    const double key =
        draw_key(drawing, plan.key, page_margin, drawing.size.x - 2 * page_margin, drawing.size.y - page_margin);
    const double y = page_margin + heading_size / 2;
    const double name_start = right - name_line - 4 * name_size;
    drawing.labels.push_back(
        {title, {page_margin, y}, Label::Align::left, heading_size, name_start - page_margin - label_gap});
    drawing.labels.push_back({"Name:", {name_start, y}, Label::Align::left, name_size});
    drawing.rules.push_back({{right - name_line, y + name_size / 2}, {right, y + name_size / 2}, 0.5});
    // A long order of play is set smaller, and not cut short.
    const double width = right - page_margin;
    const double size = std::min(name_size, width / (letter_width * static_cast<double>(subtitle.size() + 1)));
    drawing.labels.push_back({subtitle, {page_margin, y + 1.3 * heading_size}, Label::Align::left, size, width});
    const double top = page_margin + heading_height;
    return {page_margin, top, width, drawing.size.y - page_margin - top - (key > 0 ? key + 2 * label_gap : 0)};
}

// A box of steps by rows, as large as the area allows, with names beside it.
class BoardDrawer {
public:
    BoardDrawer(Drawing& drawing, const Plan& plan, const PlanPage& page, const Area& area)
        : plan_(plan), page_(page), rows_(static_cast<int>(plan.row_names.size())), drawing_(drawing) {
        const double top = area.top + largest_label + label_gap;
        const double height = area.top + area.height - top;
        label_size_ = std::min(largest_label, 0.6 * height / rows_);
        const auto longest = std::ranges::max(plan.row_names, {}, &std::string::size).size();
        const double names = letter_width * label_size_ * static_cast<double>(longest) + label_gap;
        double width = area.width - names;
        cell_ = {width / page.steps, height / rows_};
        if (plan.layout == Layout::staff) {
            const double clef_rows = plan.clef == StaffClef::none ? 0 : 2 * clef_spaces;
            cell_.y = std::min(cell_.y, width / (least_staff_step * page.steps + clef_rows));
            clef_room_ = clef_rows * cell_.y;
            width -= clef_room_;
            cell_.x = width / page.steps;
        } else {
            cell_ = {std::min(cell_.x, widest_cell * cell_.y), std::min(cell_.y, widest_cell * cell_.x)};
        }
        label_size_ = std::min(label_size_, 0.6 * std::min(cell_.x, cell_.y));
        origin_ = {area.left + names + clef_room_ + (width - cell_.x * page.steps) / 2,
                   top + (height + cell_.y * rows_) / 2};
        rule_width_ = std::clamp(0.03 * cell_.y, 1.0, 2.5);
    }

    double cell_side() const { return std::min(cell_.x, cell_.y); }

    void draw() {
        for (int row = 0; row < rows_; ++row) {
            drawing_.labels.push_back({plan_.row_names[row],
                                       {origin_.x - clef_room_ - label_gap, at(0, row + 0.5).y},
                                       Label::Align::right,
                                       label_size_});
        }
        if (plan_.layout == Layout::staff) {
            rule_staff();
        } else {
            rule_grid();
        }
        const double radius =
            plan_.layout == Layout::staff ? staff_magnet_radius * cell_.y : magnet_radius * std::min(cell_.x, cell_.y);
        for (const Magnet& magnet : page_.magnets) {
            drawing_.tokens.push_back(token_for(magnet, at(magnet.cell.step + 0.5, magnet.cell.row + 0.5), radius,
                                                (magnet.length - 1) * cell_.x));
        }
    }

private:
    PagePoint at(double step, double row) const { return {origin_.x + step * cell_.x, origin_.y - row * cell_.y}; }
    void rule(PagePoint from, PagePoint to) { drawing_.rules.push_back({from, to, rule_width_}); }

    // Lines run between the magnets' places, or through them.
    void rule_grid() {
        const bool through = plan_.layout == Layout::lines;
        const double inset = through ? 0.5 : 0;
        for (int step = 0; step <= page_.steps - (through ? 1 : 0); ++step) {
            rule(at(step + inset, inset), at(step + inset, rows_ - inset));
        }
        for (int row = 0; row <= rows_ - (through ? 1 : 0); ++row) {
            rule(at(inset, row + inset), at(page_.steps - inset, row + inset));
        }
        for (int step = 0; step < page_.steps; ++step) {
            const PagePoint above{at(step + 0.5, 0).x, at(0, rows_).y - label_gap - label_size_ / 2};
            drawing_.labels.push_back({std::to_string(step + 1), above, Label::Align::centre, label_size_});
        }
    }

    void rule_staff() {
        for (int row = 2; row <= 10; row += 2) rule(at(-clef_room_ / cell_.x, row + 0.5), at(page_.steps, row + 0.5));
        draw_clef(drawing_, plan_.clef, at(-clef_room_ / cell_.x, 10.5), 2 * cell_.y);
        const double ledger = 1.3 * cell_.y / cell_.x;
        for (const Magnet& magnet : page_.magnets) {
            const auto [step, row] = magnet.cell;
            if (row == 0 || row == rows_ - 1)
                rule(at(step + 0.5 - ledger, row + 0.5), at(step + 0.5 + ledger, row + 0.5));
        }
    }

    const Plan& plan_;
    const PlanPage& page_;
    int rows_;
    Drawing& drawing_;
    PagePoint cell_;
    PagePoint origin_;  // the box's bottom left
    double clef_room_ = 0;
    double label_size_ = 0;
    double rule_width_ = 0;
};

// In reading order, in as many columns as make the cells largest.
void draw_boards(Drawing& drawing, const Plan& plan, std::span<const PlanPage> boards, int places, const Area& room) {
    const auto place = [&](int index, int columns) {
        const int rows = (places + columns - 1) / columns;
        const double width = (room.width + board_gap) / columns;
        const double height = (room.height + board_gap) / rows;
        const int row = index / columns;
        return Area{room.left + index % columns * width, room.top + row * height, width - board_gap,
                    height - board_gap};
    };
    const auto cell_in = [&](int columns) {
        return BoardDrawer(drawing, plan, boards.front(), place(0, columns)).cell_side();
    };
    // Staves side by side would look like one.
    const int columns = places > 1 && plan.layout != Layout::staff && cell_in(2) > cell_in(1) ? 2 : 1;
    for (int i = 0; i < std::ssize(boards); ++i) BoardDrawer(drawing, plan, boards[i], place(i, columns)).draw();
}

std::string subtitle_for(const Plan& plan, std::size_t first, std::size_t count) {
    const char* word = plan.order.empty() ? "Bar" : "Board";
    const std::string order = plan.order.empty() ? "" : fmt::format(". Play {}", fmt::join(plan.order, ", "));
    if (count > 1) return fmt::format("{}s {} to {} of {}{}", word, first + 1, first + count, plan.pages.size(), order);
    return plan.pages.size() > 1 || !order.empty()
               ? fmt::format("{} {} of {}{}", word, first + 1, plan.pages.size(), order)
               : "";
}

}  // namespace

Pages draw_plan(const Plan& plan, const std::string& title, PageFormat format, Paper paper, int boards_a_page) {
    std::vector<Drawing> drawings;
    const std::size_t places = std::min<std::size_t>(boards_a_page, plan.pages.size());
    for (std::size_t first = 0; first < plan.pages.size(); first += places) {
        const auto boards = std::span(plan.pages).subspan(first, std::min(places, plan.pages.size() - first));
        Drawing& drawing = drawings.emplace_back(Drawing{paper_size(paper)});
        const Area room = draw_frame(drawing, plan, printable(title), subtitle_for(plan, first, boards.size()));
        draw_boards(drawing, plan, boards, static_cast<int>(places), room);
    }
    auto& paint = load_module<PainterModule>("painter", "drawing a board", "libpango1.0-dev");
    Pages pages;
    try {
        paint(drawings, format, pages);
    } catch (const std::runtime_error& error) {
        throw Failure(fmt::format("the board cannot be drawn: {}", error.what()));
    }
    return pages;
}

}  // namespace notebar
