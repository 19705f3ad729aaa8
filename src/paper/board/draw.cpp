#include <algorithm>
#include <cmath>

#include <fmt/format.h>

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

// On its side, since boards are wider than tall.
PagePoint paper_size(Paper paper) {
    constexpr std::array<PagePoint, 3> sizes{{{841.89, 595.28}, {1190.55, 841.89}, {792, 612}}};
    return sizes.at(static_cast<std::size_t>(paper));
}

// One page: a box of steps by rows, as large as the paper allows, with names beside it.
class PageDrawer {
public:
    PageDrawer(const Plan& plan, const PlanPage& page, Paper paper)
        : plan_(plan), page_(page), rows_(static_cast<int>(plan.row_names.size())), drawing_{paper_size(paper)} {
        const double top = page_margin + heading_height + largest_label + label_gap;
        const double code_side =
            plan.code.empty() ? 0 : std::max(least_code_side, code_growth * std::sqrt(plan.code.size()));
        drawing_.code = {plan.code, {drawing_.size.x - page_margin - code_side, page_margin}, code_side};
        right_ = drawing_.code.corner.x - (plan.code.empty() ? 0 : code_gap);
        const double key =
            draw_key(drawing_, plan.key, page_margin, drawing_.size.x - 2 * page_margin, drawing_.size.y - page_margin);
        const double height = drawing_.size.y - page_margin - top - (key > 0 ? key + 2 * label_gap : 0);
        label_size_ = std::min(largest_label, 0.6 * height / rows_);
        const auto longest = std::ranges::max(plan.row_names, {}, &std::string::size).size();
        const double names = letter_width * label_size_ * static_cast<double>(longest) + label_gap;
        double width = right_ - page_margin - names;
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
        origin_ = {page_margin + names + clef_room_ + (width - cell_.x * page.steps) / 2,
                   top + (height + cell_.y * rows_) / 2};
        rule_width_ = std::clamp(0.03 * cell_.y, 1.0, 2.5);
    }

    Drawing draw(const std::string& title, const std::string& number) {
        const double y = page_margin + heading_size / 2;
        const double name_start = right_ - name_line - 4 * name_size;
        drawing_.labels.push_back(
            {title, {page_margin, y}, Label::Align::left, heading_size, name_start - page_margin - label_gap});
        drawing_.labels.push_back({"Name:", {name_start, y}, Label::Align::left, name_size});
        drawing_.rules.push_back({{right_ - name_line, y + name_size / 2}, {right_, y + name_size / 2}, 0.5});
        drawing_.labels.push_back({number, {page_margin, y + 1.3 * heading_size}, Label::Align::left, name_size});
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
        return drawing_;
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
    Drawing drawing_;
    PagePoint cell_;
    PagePoint origin_;  // the box's bottom left
    double right_ = 0;  // where the room beside the code ends
    double clef_room_ = 0;
    double label_size_ = 0;
    double rule_width_ = 0;
};

}  // namespace

Pages draw_plan(const Plan& plan, const std::string& title, PageFormat format, Paper paper) {
    std::vector<Drawing> drawings;
    for (const PlanPage& page : plan.pages) {
        const std::string number =
            plan.pages.size() > 1 ? fmt::format("Bar {} of {}", drawings.size() + 1, plan.pages.size()) : "";
        drawings.push_back(PageDrawer(plan, page, paper).draw(printable(title), number));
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
