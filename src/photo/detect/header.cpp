#include "photo/detect/header.h"

#include <fmt/format.h>

#include <algorithm>

namespace notebar {
namespace {

// The share of a row's cells that hold writing. A header's corner cell is often blank, and so may a label be; a
// sudoku's outer rows reach 5 of 9.
constexpr float sure_header_share = 0.7F;
constexpr float header_share = 0.62F;
constexpr float doubtful_header_share = 0.48F;
// In cells: writing this near a line may belong to the neighbour.
constexpr float cell_rim = 0.15F;
// Of the row beside it. An outer row this much narrower, with nothing in it, may be the gap to a frame.
constexpr float narrow_row_ratio = 0.66F;

enum Content : uchar { blank, written, occupied };

cv::Mat1b cell_contents(const Mesh& lines, const std::vector<Vote>& votes, const std::vector<Sighting>& sightings) {
    cv::Mat1b contents(lines.cells(), blank);
    const auto mark = [&](cv::Point2f point, float rim, Content content) {
        const cv::Point2f index = lines.locate(point);
        const cv::Point cell(cvFloor(index.x), cvFloor(index.y));
        const bool inner = cv::Rect2f(rim, rim, 1 - 2 * rim, 1 - 2 * rim).contains(index - cv::Point2f(cell));
        if (inner && cv::Rect({}, contents.size()).contains(cell)) contents(cell) = content;
    };
    for (const Vote& vote : votes) {
        if (vote.writing > 0.5F) mark(vote.place, cell_rim, written);
    }
    for (const Sighting& sighting : sightings) {
        if (sighting.confidence >= sure_confidence) mark(sighting.centre, 0, occupied);
    }
    return contents;
}

// An outer row or column.
struct Margin {
    const char* name;
    cv::Rect cells;
    cv::Rect rest;
    float written = 0;  // share
    int magnets = 0;
    bool narrow = false;

    float likeness() const { return written - static_cast<float>(magnets) / static_cast<float>(cells.area()); }
};

// The two outer columns or rows of `field`, the one more like a header first.
std::array<Margin, 2> margins_of(const Mesh& lines, const cv::Mat1b& contents, const cv::Rect& field, bool columns) {
    const cv::Point step = columns ? cv::Point(1, 0) : cv::Point(0, 1);
    const cv::Size size = columns ? cv::Size(1, field.height) : cv::Size(field.width, 1);
    std::array margins{Margin{columns ? "left column" : "top row", {field.tl(), size}, {field.tl() + step, field.br()}},
                       Margin{columns ? "right column" : "bottom row",
                              {field.br() - cv::Point(size), size},
                              {field.tl(), field.br() - step}}};
    const auto depth = [&](cv::Point cell) { return length(lines.position(cell + step) - lines.position(cell)); };
    for (Margin& margin : margins) {
        margin.written =
            static_cast<float>(cv::countNonZero(contents(margin.cells) == written)) / static_cast<float>(size.area());
        margin.magnets = cv::countNonZero(contents(margin.cells) == occupied);
        const cv::Point inward = margin.cells.tl() == field.tl() ? step : -step;
        margin.narrow = depth(margin.cells.tl()) < narrow_row_ratio * depth(margin.cells.tl() + inward);
    }
    if (margins[1].likeness() > margins[0].likeness()) std::swap(margins[0], margins[1]);
    return margins;
}

void trim(const cv::Mat1b& contents, bool columns, std::optional<int> wanted, cv::Rect& cells, PlayingField& field) {
    const auto count = [&] { return columns ? cells.width : cells.height; };
    if (wanted) {
        if (count() <= *wanted) return;
        const Margin margin = margins_of(field.lines, contents, cells, columns)[0];
        if (margin.written < doubtful_header_share || margin.magnets > 0) {
            field.doubts.push_back(fmt::format("the grid has {} {} where {} were asked for; its {} was left out",
                                               count(), columns ? "columns" : "rows", *wanted, margin.name));
        }
        cells = margin.rest;
        return;
    }
    if (count() < 3) return;
    for (const Margin& margin : margins_of(field.lines, contents, cells, columns)) {
        const bool header = margin.likeness() >= header_share;
        if (header) cells &= margin.rest;
        if (header && margin.magnets > 0) {
            field.doubts.push_back(
                fmt::format("the {} was left out as a header, although it holds a magnet", margin.name));
        } else if (header && margin.written < sure_header_share) {
            field.doubts.push_back(
                fmt::format("the {} was left out as a header, although some of its cells are blank", margin.name));
        } else if (!header && margin.written >= doubtful_header_share) {
            field.doubts.push_back(fmt::format(
                "the grid's size is uncertain: its {} holds much writing and may be a header", margin.name));
        } else if (!header && margin.narrow && margin.magnets == 0) {
            field.doubts.push_back(
                fmt::format("the grid's size is uncertain: its {} is narrow and may be no part of it", margin.name));
        }
    }
}

}  // namespace

void drop_headers(const GridSettings& settings, const std::vector<Vote>& votes, const std::vector<Sighting>& sightings,
                  PlayingField& field) {
    const cv::Mat1b contents = cell_contents(field.lines, votes, sightings);
    cv::Rect cells({}, contents.size());
    trim(contents, true, settings.steps, cells, field);
    trim(contents, false, settings.rows, cells, field);
    field.lines = field.lines.cropped(cells);
}

void drop_label_rows(const std::vector<Vote>& votes, const std::vector<Sighting>& sightings, Mesh& lines) {
    for (int side = 0; side < 4; ++side, lines = lines.turned()) {
        const int last = lines.height() - 1;
        const float reach = 0.35F * lines.cell_size();
        int labelled = 0;
        bool occupied = false;
        for (int x = 0; x < lines.width(); ++x) {
            const cv::Point2f middle = (lines.at(x, last) + lines.at(x, last - 1)) / 2;
            labelled +=
                std::ranges::any_of(
                    votes, [&](const Vote& vote) { return vote.writing > 0.5F && length(vote.place - middle) < reach; })
                    ? 1
                    : 0;
            occupied = occupied || std::ranges::any_of(sightings, [&](const Sighting& sighting) {
                           return sighting.confidence >= sure_confidence &&
                                  length(sighting.centre - lines.at(x, last)) < reach;
                       });
        }
        if (last > 2 && !occupied &&
            static_cast<float>(labelled) >= doubtful_header_share * static_cast<float>(lines.width())) {
            lines = lines.cropped({0, 0, lines.width() - 1, last - 1});
        }
    }
}

}  // namespace notebar
