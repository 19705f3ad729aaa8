#include "paint/ruling.h"

#include <opencv2/imgproc.hpp>

namespace notebar::paint {
namespace {

constexpr float clef_room = 3.4F;

// `gaps` are the distances from each line to the next; `span` is about how long the lines are.
std::vector<RuledLine> ruled_lines(Dice& dice, const std::vector<float>& gaps, float span, float wobble) {
    std::vector<RuledLine> lines(gaps.size() + 1);
    for (std::size_t i = 0; i < lines.size(); ++i) {
        RuledLine& line = lines[i];
        line.at = i == 0 ? 0 : lines[i - 1].at + gaps[i - 1];
        // Lines stray less where they are close, or they would meet.
        const float room = wobble * std::min({1.F, gaps[i == 0 ? 0 : i - 1], gaps[std::min(i, gaps.size() - 1)]});
        line.pivot = span / 2;
        line.lean = dice.around(2.4F * room / std::max(span, 2.5F));
        line.waves = {cv::Vec3f{dice.around(room * 0.7F), dice.between(0.3F, 1.1F), dice.between(0, full_turn)},
                      cv::Vec3f{dice.around(room * 0.22F), dice.between(1.5F, 4), dice.between(0, full_turn)}};
    }
    return lines;
}

std::vector<float> uneven_gaps(Dice& dice, int count, float pitch, float unevenness) {
    std::vector<float> gaps(count);
    // A hand that runs out of room draws the last cells smaller.
    const float squeeze = dice.around(unevenness);
    for (int i = 0; i < count; ++i) {
        const float along = static_cast<float>(i) / static_cast<float>(count) - 0.5F;
        gaps[i] = pitch * std::exp(dice.around(unevenness) + squeeze * along);
    }
    return gaps;
}

Mesh crossings_of(const Ruling& ruling) {
    std::vector<Polyline> lines;
    for (const RuledLine& level : ruling.levels) {
        Polyline& line = lines.emplace_back();
        for (const RuledLine& upright : ruling.uprights) {
            const float x = upright.across(level.across(upright.across(level.at)));
            line.emplace_back(x, level.across(x));
        }
    }
    return Mesh(std::move(lines));
}

Ruling rule_staff(Dice& dice, const RulingOrder& order, const Pen& pen) {
    Ruling ruling{.layout = Layout::staff, .field = {0, 0, 1, 4}, .places = order.places};
    float x = dice.between(0.7F, 1.8F) + (order.clef ? clef_room : 0);
    for (const float gap : uneven_gaps(dice, order.places.width, dice.between(1.35F, 2.2F), 0.13F)) {
        ruling.staff_steps.push_back(x);
        x += gap;
    }
    const float length = std::max(6.F, ruling.staff_steps.back() + dice.between(1, 3.5F));
    ruling.uprights = {{.drawn = false}, {.at = length, .drawn = false}};
    ruling.levels = ruled_lines(dice, uneven_gaps(dice, 4, 1, pen.wobble * 0.7F), length, pen.wobble * 0.6F);
    return ruling;
}

Ruling rule_grid(Dice& dice, const RulingOrder& order, const Pen& pen) {
    const bool cells = order.layout == Layout::cells;
    const bool small = order.places.area() <= 12;
    const bool boxed = order.gutter.y > 0;
    const bool closed = order.plain || boxed;
    const bool all_open = !closed && order.places.height > 1 && dice.chance(cells ? (small ? 0.45F : 0.1F) : 0.04F);
    const bool some_open = !closed && cells && dice.chance(0.06F);
    const bool header = cells && !closed && !all_open && !small && dice.chance(0.25F);
    const float stretch = dice.chance(0.55F)                  ? 1
                          : order.plain || order.gutter.x > 0 ? dice.scale(0.9F, 1.1F)
                                                              : dice.scale(boxed ? 0.85F : 0.6F, 1.9F);
    const float unevenness =
        pen.wobble > 0 && cells && dice.chance(0.25F) ? dice.between(0.15F, 0.4F) : pen.wobble * 1.3F;

    Ruling ruling{.layout = order.layout, .places = order.places, .gutter = order.gutter};
    const auto rule = [&](int places, float pitch, float gutter, float span, float header_depth, int& first,
                          int& count) {
        const bool open_start = places > 2 && (all_open || (some_open && dice.chance(0.5F)));
        const bool open_end = places > 1 && (all_open || (some_open && dice.chance(0.5F)));
        count = cells ? places : places - 1 + (open_start ? 1 : 0) + (open_end ? 1 : 0);
        std::vector<float> gaps = uneven_gaps(dice, count, pitch, unevenness);
        if (open_start && pen.wobble > 0) gaps.front() *= dice.scale(0.8F, small ? 1.35F : 1.1F);
        if (open_end && pen.wobble > 0) gaps.back() *= dice.scale(0.8F, small ? 1.35F : 1.1F);
        for (int i = 0; i < count; ++i) gaps[i] += (i > 0 ? gutter / 2 : 0) + (i + 1 < count ? gutter / 2 : 0);
        first = header_depth > 0 ? 1 : 0;
        if (first == 1) gaps.insert(gaps.begin(), header_depth * pitch);
        std::vector<RuledLine> lines = ruled_lines(dice, gaps, span, pen.wobble);
        lines.front().drawn = first == 1 ? dice.chance(0.8F) : !open_start;
        lines.back().drawn = !open_end;
        return lines;
    };
    const cv::Point2f pitch(std::max(stretch, 1.F), std::max(1 / stretch, 1.F));
    const bool header_column = header && dice.chance(0.9F);
    const bool header_row = header && (!header_column || dice.chance(0.5F));
    const float header_width = dice.chance(0.5F) ? 1 : dice.scale(0.6F, 2.8F);
    cv::Rect& field = ruling.field;
    ruling.uprights =
        rule(order.places.width, pitch.x, order.gutter.x, pitch.y * static_cast<float>(order.places.height),
             header_column ? header_width : 0, field.x, field.width);
    ruling.levels = rule(order.places.height, pitch.y, order.gutter.y, pitch.x * static_cast<float>(order.places.width),
                         header_row ? dice.one_of({1.F, 1.F, 0.7F}) : 0, field.y, field.height);
    const auto loose = [](const RuledLine& line) { return line.drawn ? 0 : 1; };
    const cv::Point before(loose(ruling.uprights[field.x]), loose(ruling.levels[field.y]));
    const cv::Point after(loose(ruling.uprights.back()), loose(ruling.levels.back()));
    ruling.crossed = {field.tl() + before, field.br() - after};
    return ruling;
}

// Every `period`-th line and the border may be heavier, or double.
struct Emphasis {
    int period = 0;
    float weight = 1;
    float border_weight = 1;
    float doubling = 0;  // the distance between the two strokes
};

Emphasis any_emphasis(Dice& dice, const Pen& pen) {
    Emphasis emphasis;
    if (pen.width > 0.07F) return emphasis;
    if (dice.chance(0.25F)) {
        emphasis.period = dice.one_of({2, 3, 4, 4, 4, 8});
        (dice.chance(0.6F) ? emphasis.weight : emphasis.doubling) = dice.between(1.8F, 4);
        emphasis.doubling = emphasis.doubling > 0 ? pen.width + emphasis.doubling * 0.045F : 0;
    }
    if (dice.chance(0.25F)) emphasis.border_weight = dice.between(1.5F, 3);
    return emphasis;
}

void draw_family(Dice& dice, const Canvas& canvas, cv::Mat1b& mask, const Ruling& ruling, bool upright, const Pen& pen,
                 const Emphasis& emphasis) {
    const std::vector<RuledLine>& lines = upright ? ruling.uprights : ruling.levels;
    const std::vector<RuledLine>& others = upright ? ruling.levels : ruling.uprights;
    const int first = upright ? ruling.field.x : ruling.field.y;
    for (int i = 0; i < std::ssize(lines); ++i) {
        const RuledLine& line = lines[i];
        if (!line.drawn) continue;
        const auto beyond = [&](const RuledLine& end) {
            if (!end.drawn) return dice.around(std::min(0.25F, pen.wobble * 2.5F));
            return pen.overshoot * dice.between(-0.25F, 1);
        };
        const float from = others.front().across(line.at) - beyond(others.front());
        const float to = others.back().across(line.at) + beyond(others.back());
        const bool border = i == 0 || i + 1 == std::ssize(lines);
        const bool bar = emphasis.period > 0 && (i - first) % emphasis.period == 0;
        const float weight = std::max(bar ? emphasis.weight : 1, border ? emphasis.border_weight : 1) *
                             (pen.wobble > 0 ? dice.scale(0.75F, 1.3F) : 1);
        const int pieces = pen.wobble > 0 ? cvCeil((to - from) * 4) : 1;
        const float half = bar ? emphasis.doubling / 2 : 0;
        const int coverage = pen.wobble > 0 ? dice.whole(170, 255) : 255;
        for (const float aside : half > 0 ? std::vector{-half, half} : std::vector{0.F}) {
            Path path;
            for (int piece = 0; piece <= pieces; ++piece) {
                const float along = from + (to - from) * static_cast<float>(piece) / static_cast<float>(pieces);
                const float across = line.across(along) + aside;
                path.push_back(upright ? cv::Point2f(across, along) : cv::Point2f(along, across));
            }
            canvas.stroke(mask, path, pen.width * weight, coverage);
        }
    }
}

// What is drawn in one go: all of it, or each row of boxes.
std::vector<Ruling> parts_of(const Ruling& ruling) {
    if (ruling.gutter.y == 0) return {ruling};
    std::vector<Ruling> rows(ruling.field.height, ruling);
    for (int y = 0; y < ruling.field.height; ++y) {
        rows[y].levels = {ruling.levels[y], ruling.levels[y + 1]};
        if (y > 0) rows[y].levels[0].at += ruling.gutter.y / 2;
        if (y + 1 < ruling.field.height) rows[y].levels[1].at -= ruling.gutter.y / 2;
    }
    return rows;
}

// A sleeve or a magnet that was slid along takes stretches of line with it.
void wipe_lines(Dice& dice, Canvas& canvas, cv::Mat1b& lines, const Ruling& ruling) {
    const cv::Rect2f area = ruling.area();
    cv::Mat1b wiped = canvas.blank_mask();
    for (int wipes = dice.whole(1, 1 + cvRound(area.area() / 9)); wipes > 0; --wipes) {
        const cv::Point2f centre = dice.inside(area);
        const cv::Point2f along = dice.direction(dice.between(0.2F, 0.7F));
        if (dice.chance(0.5F)) {
            canvas.fill(wiped, oval(centre, along, perpendicular(along) * dice.between(0.4F, 1)));
        } else {
            canvas.stroke(wiped, {centre, centre + along}, dice.between(0.2F, 0.9F));
        }
    }
    if (dice.chance(0.6F)) {
        // What was rubbed is cleaner or dirtier than the rest.
        const float change = dice.chance(0.5F) ? dice.between(0.03F, 0.2F) : -dice.between(0.03F, 0.25F);
        cv::Mat1f factor;
        wiped.convertTo(factor, CV_32F, change / 255, 1);
        cv::GaussianBlur(factor, factor, {}, canvas.scale * dice.scale(0.01F, 0.06F));
        shade(canvas.light, factor);
    }
    const cv::Mat1b lost = lines & wiped;
    cv::scaleAdd(lost, -dice.between(0.8F, 1.1F), lines, lines);
    canvas.truth.gap |= lost;
}

void break_into_dashes(Dice& dice, const Canvas& canvas, cv::Mat1b& lines) {
    const float period = std::max(5.F, canvas.scale * dice.between(0.12F, 0.4F));
    const float blank = period * dice.between(0.3F, 0.55F);
    for (int y = 0; y < lines.rows; ++y) {
        for (int x = 0; x < lines.cols; ++x) {
            if (lines(y, x) != 0 && std::fmod(static_cast<float>(x + y), period) < blank) lines(y, x) = 0;
        }
    }
}

// A printer that runs dry or a forgetful hand leaves out a whole line.
void omit_line(Dice& dice, Canvas& canvas, Ruling& ruling) {
    if (ruling.crossed.width < 5) return;
    const int x = ruling.crossed.x + dice.whole(1, ruling.crossed.width - 1);
    ruling.uprights[x].drawn = false;
    canvas.stroke(canvas.truth.gap, ruling.outline({x, ruling.field.y, 0, ruling.field.height}), 0.05F);
}

}  // namespace

float RuledLine::across(float along) const {
    float place = at + lean * (along - pivot);
    for (const cv::Vec3f& wave : waves) place += wave[0] * std::sin(wave[1] * (along - pivot) + wave[2]);
    return place;
}

cv::Point2f Ruling::place(Cell cell) const {
    if (layout == Layout::staff) {
        const float x = staff_steps[cell.step];
        const float height = 5 - static_cast<float>(cell.row) / 2;
        const int above = std::clamp(cvFloor(height), 0, 3);
        const float top = levels[above].across(x);
        return {x, top + (levels[above + 1].across(x) - top) * (height - static_cast<float>(above))};
    }
    if (gutter.y > 0) {
        const Path corners = box(cell);
        return (corners[0] + corners[1] + corners[2] + corners[3]) / 4;
    }
    const cv::Point2f index = point_at(cell.step, places.height - 1 - cell.row);
    return nodes.position(index + (layout == Layout::cells ? cv::Point2f(field.tl()) + cv::Point2f(0.5F, 0.5F)
                                                           : cv::Point2f(crossed.tl())));
}

Path Ruling::box(Cell cell) const {
    const Path corners = outline({field.x + cell.step, field.br().y - 1 - cell.row, 1, 1});
    const float left = cell.step > 0 ? gutter.x / 2 : 0;
    const float right = cell.step + 1 < places.width ? -gutter.x / 2 : 0;
    const float top = cell.row + 1 < places.height ? gutter.y / 2 : 0;
    const float bottom = cell.row > 0 ? -gutter.y / 2 : 0;
    return {corners[0] + cv::Point2f(left, top), corners[1] + cv::Point2f(right, top),
            corners[2] + cv::Point2f(right, bottom), corners[3] + cv::Point2f(left, bottom)};
}

cv::Rect2f Ruling::area() const {
    return {cv::Point2f(uprights.front().at, levels.front().at), cv::Point2f(uprights.back().at, levels.back().at)};
}

Path Ruling::outline(const cv::Rect& cells) const {
    Path path;
    for (int x = cells.x; x < cells.br().x; ++x) path.push_back(nodes.at(x, cells.y));
    for (int y = cells.y; y < cells.br().y; ++y) path.push_back(nodes.at(cells.br().x, y));
    for (int x = cells.br().x; x > cells.x; --x) path.push_back(nodes.at(x, cells.br().y));
    for (int y = cells.br().y; y > cells.y; --y) path.push_back(nodes.at(cells.x, y));
    return path;
}

Ruling Ruling::moved(cv::Point2f by) const {
    Ruling ruling = *this;
    for (RuledLine& line : ruling.uprights)
        line = {line.at + by.x, line.pivot + by.y, line.lean, line.waves, line.drawn};
    for (RuledLine& line : ruling.levels) line = {line.at + by.y, line.pivot + by.x, line.lean, line.waves, line.drawn};
    for (float& x : ruling.staff_steps) x += by.x;
    ruling.nodes = crossings_of(ruling);
    return ruling;
}

Ruling any_ruling(Dice& dice, const RulingOrder& order, const Pen& pen) {
    return (order.layout == Layout::staff ? rule_staff(dice, order, pen) : rule_grid(dice, order, pen)).moved({});
}

void draw_ruling(Dice& dice, Canvas& canvas, const Ruling& ruling, Pen pen) {
    const bool staff = ruling.layout == Layout::staff;
    if (staff) pen.width = std::min(pen.width, 0.16F);
    Ruling drawn = ruling;
    if (dice.chance(0.015F)) omit_line(dice, canvas, drawn);
    const Emphasis emphasis = staff ? Emphasis{} : any_emphasis(dice, pen);
    cv::Mat1b mask = canvas.blank_mask();
    const std::vector<Ruling> parts = parts_of(drawn);
    if (parts.size() > 1) pen.overshoot = std::min(pen.overshoot, ruling.gutter.y / 3);
    for (const Ruling& part : parts) draw_family(dice, canvas, mask, part, true, pen, emphasis);
    if (!staff && pen.relief == 0 && dice.chance(0.08F)) {
        // The upright lines are of another pen, or lighter.
        const Tint other =
            dice.chance(0.5F) ? pen.ink : pen.ink * 0.5F + tint_within(dice, {0, 0.7F, 0.6F}, {360, 1, 0.9F}) * 0.5F;
        canvas.apply(mask, other, pen.opacity * dice.between(0.5F, 1));
        canvas.truth.lines |= mask;
        mask = 0;
    }
    const Emphasis across = dice.chance(0.3F) ? emphasis : Emphasis{.border_weight = emphasis.border_weight};
    for (const Ruling& part : parts) draw_family(dice, canvas, mask, part, false, pen, across);
    if (dice.chance(pen.wobble > 0 ? 0.25F : 0.04F)) wipe_lines(dice, canvas, mask, ruling);
    if (pen.width < 0.08F && dice.chance(0.04F)) break_into_dashes(dice, canvas, mask);
    if (dice.chance(0.3F)) {
        // A pen that is running dry, or worn print.
        const float grain = canvas.scale * dice.scale(0.1F, 3);
        cv::multiply(mask, cv::max(0.8F + 0.22F * clouds(dice, mask.size(), {grain, grain}), 0.25), mask, 1, CV_8U);
    }
    if (pen.relief > 0) {
        // A ridge or a groove shows by its lit and its shaded flank.
        const float reach = canvas.scale * std::min(pen.width, 0.12F) * dice.between(0.3F, 0.7F);
        const float down = dice.one_of({-reach, reach});
        const cv::Point2f shift(dice.one_of({-reach, reach}), down);
        for (const float side : {-1.F, 1.F}) {
            cv::Mat1b flank;
            cv::warpAffine(mask, flank, cv::Matx23f(1, 0, side * shift.x, 0, 1, side * shift.y), mask.size());
            canvas.apply(flank, side < 0 ? Tint() : pen.ink * 2 + Tint::all(0.08F), pen.relief);
        }
    }
    canvas.apply(mask, pen.ink, pen.opacity);
    canvas.truth.lines |= mask;
}

}  // namespace notebar::paint
