#include "photo/labels/margin.h"

#include <algorithm>

#include "photo/warp/resample.h"

namespace notebar {
namespace {

// The look from afar, in pitches of the rows. It starts inside the border, and is a little higher than a row.
constexpr float far_inset = 0.12F;
constexpr float far_height = 1.05F;
// Its widths in pixels: within the grid, for the first label beside it, and for a long word in a wide header. Later
// labels need only a little more than those before them.
constexpr int inner_width = 48;
constexpr int first_width = 96;
constexpr int widest_width = 144;
constexpr int coarsest_step = 8;  // of the network
// The grid network's probability of writing that earns a place a look, and how far out it is known, in cells.
constexpr float hint_of_writing = 0.2F;
constexpr int hint_reach = 2;
// The network reads letters that are stretched by up to this.
constexpr float most_stretch = 1.25F;
// In heights of the window. Writing that comes this near to its far end may go on.
constexpr float open_end = 0.3F;
// In cells. What has its middle this near to a board's outer line is a magnet on that.
constexpr float magnet_on_line = 0.28F;
// Writing that is lower than this shows its pose only when it is enlarged.
constexpr float small_print = 0.24F;
constexpr float small_print_zoom = 2.5F;
// The look from close by, in heights of the window: the usual label's height, the most that any may have, the room at
// each end, and how far from its box a letter may be found.
constexpr float usual_text_height = 0.6F;
constexpr float tallest_text = 0.8F;
constexpr float end_room = 0.5F;
constexpr float letter_slack = 0.3F;
// In pitches of the rows: the lowest writing that is worth enlarging for.
constexpr float least_text_height = 0.2F;
// A spelling with this probability needs no further looks, which are taken at these sizes.
constexpr double settled_probability = 0.85;
constexpr std::array further_zooms{1.2F, 0.85F};

// The ways in which the writing runs and its lines follow each other, if it has this pose.
std::pair<cv::Point2f, cv::Point2f> axes_of(int pose) {
    cv::Point2f right(pose < pose_count / 2 ? 1 : -1, 0);
    cv::Point2f down(0, 1);
    for (int turn = 0; turn < pose % 4; ++turn)
        std::tie(right, down) = std::pair(perpendicular(right), perpendicular(down));
    return {right, down};
}

bool is_level(Side side) {
    return side == Side::bottom || side == Side::top;
}

// Clockwise, to bring the left side there.
int quarters_from_left(Side side) {
    return static_cast<int>(Side::left) - static_cast<int>(side);
}

int whole_steps(float pixels) {
    return cvCeil(pixels / coarsest_step) * coarsest_step;
}

}  // namespace

Margin Margin::beside(const FlatGrid& grid, Side side, bool on_lines) {
    return {grid, on_lines ? grid.ruling.crossed : cv::Rect({}, grid.lines.cells()), side, on_lines, false};
}

Margin Margin::within(const FlatGrid& grid, Side side, int inward) {
    cv::Rect rest({}, grid.lines.cells());
    (is_level(side) ? rest.height : rest.width) -= inward + 1;
    rest += cv::Point(side == Side::left ? 1 : 0, side == Side::top ? 1 : 0) * (inward + 1);
    return {grid, rest, side, false, true};
}

Margin::Margin(const FlatGrid& grid, const cv::Rect& cells, Side side, bool on_lines, bool is_within)
    : grid_(&grid),
      cells_(cells),
      side_(side),
      on_lines_(on_lines),
      is_within_(is_within),
      places_((is_level(side) ? cells.width : cells.height) + (on_lines ? 1 : 0)) {
    const Quad outline = grid.lines.outline();
    const cv::Point2f span =
        (outline[2] - outline[0] + cv::Point2f(outline[1].x - outline[3].x, outline[3].y - outline[1].y)) / 2;
    pitch_ = span.y / static_cast<float>(grid.lines.cells().height);
    cell_depth_ = span.x / static_cast<float>(grid.lines.cells().width);
    if (is_level(side)) std::swap(pitch_, cell_depth_);
}

WindowReading Margin::look(cv::Point2f corner, cv::Point2f right, cv::Point2f down, int width) const {
    const cv::Point2f origin = corner + (right + down) / 2;
    const Homography to_flat({right.x, down.x, origin.x, right.y, down.y, origin.y, 0, 0, 1});
    return WindowReading(resample(grid_->photo, grid_->to_photo * to_flat, {width, label_window.height}));
}

cv::Point2f Margin::index(int place, float along, float out) const {
    along += static_cast<float>(place) + (on_lines_ ? 0 : 0.5F);
    const cv::Rect2f area = cells_;
    const std::array places{cv::Point2f(area.x + along, area.br().y + out),
                            cv::Point2f(area.br().x + out, area.y + along), cv::Point2f(area.x + along, area.y - out),
                            cv::Point2f(area.x - out, area.y + along)};
    return places.at(static_cast<std::size_t>(side_));
}

bool Margin::is_marked(int place) const {
    constexpr float step = 1.F / WritingMap::per_cell;
    for (int out = 0; out < (is_within_ ? 1 : hint_reach) * WritingMap::per_cell; ++out) {
        for (const float along : {-step, step}) {
            if (grid_->ruling.writing.at(index(place, along, step * static_cast<float>(out))) > hint_of_writing)
                return true;
        }
    }
    return false;
}

std::optional<Margin::Label> Margin::find(int place, int width) const {
    // The window is turned so that the grid lies to its right.
    const int quarters = quarters_from_left(side_);
    const auto height = static_cast<float>(label_window.height);
    const cv::Point2f right =
        axes_of(quarters).first * (far_height * std::clamp(cell_depth_, pitch_, most_stretch * pitch_) / height);
    const cv::Point2f down = axes_of(quarters).second * (far_height * pitch_ / height);
    const cv::Point2f corner = grid_->lines.position(index(place, 0, 0)) + unit(right) * (far_inset * pitch_) -
                               right * width - down * (height / 2);
    const WindowReading seen = look(corner, right, down, width);
    std::vector<cv::Rect2f> boxes = seen.writing();
    std::erase_if(boxes, [&](const cv::Rect2f& box) {
        const float out = (static_cast<float>(width) - box.x - box.width / 2) * length(right) - far_inset * pitch_;
        return on_lines_ && out < magnet_on_line * cell_depth_;
    });
    if (boxes.empty()) return std::nullopt;
    const cv::Rect2f& box = boxes.front();
    const bool adjoins = (static_cast<float>(width) - box.br().x) * length(right) < cell_depth_;
    if (is_within_ && !adjoins) return std::nullopt;
    const auto in_flat = [&](cv::Point2f pixel) { return corner + right * pixel.x + down * pixel.y; };
    Label label{.box = {in_flat(box.tl()), in_flat(box.br())},
                .astride = std::abs(box.y + box.height / 2 - height / 2) > height / 4,
                .adjoins = adjoins,
                .reach = static_cast<float>(width) - box.x};
    PoseOdds poses = seen.poses(box);
    if (box.height < small_print * height) {
        const cv::Size2f size = box.size() * small_print_zoom;
        const int closer_width = whole_steps(size.width + 2 * end_room * height);
        const cv::Point2f middle(static_cast<float>(closer_width) / 2, height / 2);
        poses = look(in_flat((box.tl() + box.br()) / 2 - middle / small_print_zoom), right / small_print_zoom,
                     down / small_print_zoom, closer_width)
                    .poses({middle - cv::Point2f(size) / 2, size});
    }
    for (int pose = 0; pose < pose_count; ++pose) label.poses.at(pose / 4 * 4 + (pose + quarters) % 4) = poses.at(pose);
    return label;
}

void Margin::search(int places, int patience) {
    const float room = open_end * static_cast<float>(label_window.height);
    for (auto place = static_cast<int>(labels_.size()); place < std::min(places, places_); ++place) {
        if (place - 2 * written() >= patience && !is_marked(place)) {
            labels_.emplace_back();
            continue;
        }
        float reach = 0;
        for (const std::optional<Label>& label : labels_) reach = std::max(reach, label ? label->reach : 0);
        const int width = reach > 0 ? whole_steps(reach + 2 * room) : is_within_ ? inner_width : first_width;
        std::optional<Label> label = find(place, width);
        const bool may_go_on =
            label ? label->reach + room > static_cast<float>(width) : width < first_width && !is_within_;
        labels_.push_back(may_go_on && width < widest_width ? find(place, widest_width) : label);
    }
}

bool Margin::search_while_full(int places) {
    for (int place = 0; place < std::min(places, places_); ++place) {
        search(place + 1, 1);
        if (!labels_[place]) return false;
    }
    return true;
}

int Margin::written() const {
    return static_cast<int>(std::ranges::count_if(labels_, [](const auto& label) { return label.has_value(); }));
}

bool Margin::is_astride() const {
    return 2 * std::ranges::count_if(labels_, [](const auto& label) { return label && label->astride; }) > written();
}

bool Margin::adjoins() const {
    return std::ranges::all_of(labels_, [](const auto& label) { return label && label->adjoins; });
}

PoseOdds Margin::poses() const {
    PoseOdds odds{};
    for (const std::optional<Label>& label : labels_) {
        if (label) std::ranges::transform(odds, label->poses, odds.begin(), std::plus());
    }
    return odds;
}

Margin::Read Margin::read(int pose, bool care) const {
    const auto upright = [&](cv::Size2f size) { return pose % 2 == 0 ? size : cv::Size2f(size.height, size.width); };
    std::vector<float> heights;
    for (const std::optional<Label>& label : labels_) {
        if (label) heights.push_back(upright(label->box.size()).height);
    }
    const float usual = std::max(quantile(heights, 0.5F), least_text_height * pitch_);
    const std::pair axes = axes_of(pose);
    const auto height = static_cast<float>(label_window.height);
    Read read;
    for (const std::optional<Label>& label : labels_) {
        Spelling& spelling = read.spellings.emplace_back();
        if (!label) continue;
        const cv::Size2f size = upright(label->box.size());
        const auto look_closely = [&](float zoom) {
            // In pixels of the flat picture, for each of the window's.
            const float scale = std::max(usual / usual_text_height, size.height / tallest_text) / height / zoom;
            const int width = whole_steps(size.width / scale + 2 * end_room * height);
            const cv::Point2f middle(static_cast<float>(width) / 2, height / 2);
            const cv::Point2f right = axes.first * scale;
            const cv::Point2f down = axes.second * scale;
            const WindowReading seen =
                look((label->box.tl() + label->box.br()) / 2 - right * middle.x - down * middle.y, right, down, width);
            const cv::Rect2f box(middle - cv::Point2f(size) / scale / 2, size / scale);
            spelling.looks.push_back(seen.letters(box.x - letter_slack * height, box.br().x + letter_slack * height));
            return seen.poses(box)[0];
        };
        read.upright_odds += look_closely(1);
        if (care && spelling.chance_of(spelling.likeliest()).whole < settled_probability)
            std::ranges::for_each(further_zooms, look_closely);
    }
    return read;
}

}  // namespace notebar
