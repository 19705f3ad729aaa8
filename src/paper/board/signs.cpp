#include "paper/board/signs.h"

#include <algorithm>
#include <array>

namespace notebar {
namespace {

// In spaces, from the left end of the top line. A pen goes through the points, as wide as the third number.
using NibPath = std::vector<std::array<double, 3>>;

void draw_with_nib(Drawing& drawing, const NibPath& path, PagePoint start, double space) {
    constexpr int pieces = 8;
    const auto last = std::ssize(path) - 1;
    const auto at = [&](std::ptrdiff_t from, int piece) {
        const double t = static_cast<double>(piece) / pieces;
        std::array<double, 3> point{};
        for (std::size_t i = 0; i < point.size(); ++i) {
            const auto value = [&](std::ptrdiff_t offset) {
                return path[std::clamp<std::ptrdiff_t>(from + offset, 0, last)][i];
            };
            // A Catmull-Rom spline.
            point[i] = value(0) + t / 2 *
                                      (value(1) - value(-1) +
                                       t * (2 * value(-1) - 5 * value(0) + 4 * value(1) - value(2) +
                                            t * (3 * (value(0) - value(1)) + value(2) - value(-1))));
        }
        return point;
    };
    for (std::ptrdiff_t from = 0; from < last; ++from) {
        for (int piece = 0; piece < pieces; ++piece) {
            const auto [x, y, width] = at(from, piece);
            const auto next = at(from, piece + 1);
            drawing.rules.push_back({{start.x + x * space, start.y + y * space},
                                     {start.x + next[0] * space, start.y + next[1] * space},
                                     width * space,
                                     true});
        }
    }
}

}  // namespace

Token token_for(const Magnet& magnet, PagePoint centre, double radius, double length) {
    // In the order of Color, and of Shape.
    constexpr std::array<Ink, 9> inks{{{0.85, 0.1, 0.1},
                                       {1, 0.5, 0},
                                       {0.98, 0.85, 0.05},
                                       {0.1, 0.6, 0.2},
                                       {0.1, 0.3, 0.85},
                                       {0.55, 0.15, 0.7},
                                       {0.08, 0.08, 0.08},
                                       {0.97, 0.97, 0.97},
                                       {0.55, 0.55, 0.55}}};
    const std::array<std::vector<PagePoint>, 5> outlines{{{},
                                                          {{-0.85, -0.85}, {0.85, -0.85}, {0.85, 0.85}, {-0.85, 0.85}},
                                                          {{0, -1.1}, {1.1, 0.8}, {-1.1, 0.8}},
                                                          {{0, -1.25}, {0.75, 0}, {0, 1.25}, {-0.75, 0}},
                                                          {{-1.2, -0.5}, {1.2, -0.5}, {1.2, 0.5}, {-1.2, 0.5}}}};
    const Ink ink = inks.at(static_cast<std::size_t>(magnet.color));
    if (length == 0) return {centre, radius, outlines.at(static_cast<std::size_t>(magnet.shape)), ink};
    // It stops well inside its cells, so that two strips in a row are plainly two.
    constexpr double overhang = 0.65;
    const double end = overhang + length / radius;
    return {centre, radius, {{-overhang, -0.75}, {end, -0.75}, {end, 0.75}, {-overhang, 0.75}}, ink};
}

void draw_clef(Drawing& drawing, StaffClef clef, PagePoint start, double space) {
    const auto dot = [&](double x, double y, double width) {
        draw_with_nib(drawing, {{x, y, width}, {x, y, width}}, start, space);
    };
    if (clef == StaffClef::treble) {
        // It curls round the second line from the bottom, G.
        draw_with_nib(drawing,
                      {{1.45, 3.55, 0.08},
                       {1.15, 3.0, 0.16},
                       {1.75, 2.35, 0.3},
                       {2.55, 2.95, 0.24},
                       {2.3, 3.8, 0.12},
                       {1.3, 4.0, 0.1},
                       {0.45, 3.1, 0.2},
                       {0.85, 1.8, 0.34},
                       {1.85, 0.6, 0.3},
                       {2.1, -0.5, 0.14},
                       {1.75, -1.35, 0.24},
                       {1.3, -0.4, 0.13},
                       {1.5, 1.6, 0.11},
                       {2.0, 4.7, 0.11},
                       {1.6, 5.45, 0.11},
                       {0.95, 5.2, 0.12}},
                      start, space);
        dot(1.1, 4.95, 0.6);
    } else if (clef == StaffClef::bass) {
        // Its dots enclose the second line from the top, F.
        draw_with_nib(drawing,
                      {{0.5, 1, 0.12},
                       {0.65, 0.3, 0.12},
                       {1.4, 0.02, 0.14},
                       {2.15, 0.7, 0.42},
                       {2.0, 1.9, 0.36},
                       {1.3, 2.8, 0.18},
                       {0.4, 3.4, 0.08}},
                      start, space);
        dot(0.72, 1, 0.62);
        dot(2.75, 0.55, 0.3);
        dot(2.75, 1.45, 0.3);
    }
}

double draw_key(Drawing& drawing, const std::vector<KeyEntry>& key, double left, double width, double bottom) {
    // In points. The samples are far smaller than any magnet, so that none is taken for one.
    constexpr double line_height = 15;
    constexpr double sample_radius = 4;
    constexpr double text_size = 9.5;
    constexpr double entry_width = 178;
    const auto in_a_line = static_cast<std::size_t>(width / entry_width);
    const std::size_t lines = (key.size() + in_a_line - 1) / in_a_line;
    for (std::size_t i = 0; i < key.size(); ++i) {
        const std::size_t lines_below = lines - 1 - i / in_a_line;
        const PagePoint at{left + entry_width * static_cast<double>(i % in_a_line) + sample_radius,
                           bottom - line_height * (static_cast<double>(lines_below) + 0.5)};
        drawing.tokens.push_back(token_for({.color = key[i].color, .shape = key[i].shape}, at, sample_radius));
        drawing.labels.push_back({key[i].meaning,
                                  {at.x + 2.5 * sample_radius, at.y},
                                  Label::Align::left,
                                  text_size,
                                  entry_width - 5 * sample_radius});
    }
    return line_height * static_cast<double>(lines);
}

}  // namespace notebar
