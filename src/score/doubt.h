#pragma once

#include <optional>
#include <string>
#include <vector>

#include "score/grid_settings.h"

// What a person should check, as values. doubt_words.h words them.
namespace notebar {

// Both count from 0; row 0 is the bottom one.
struct Cell {
    int step = 0;
    int row = 0;
    bool operator==(const Cell&) const = default;
};

// A round area of the photo.
struct Spot {
    PhotoPoint centre;
    double radius = 0;
    bool operator==(const Spot&) const = default;
};

// Of a grid or a picture. A quarter turn clockwise brings each of the four to the place of the one before.
enum class Side { bottom, right, top, left, middle };
constexpr std::array<std::string_view, 5> side_names{"bottom", "right", "top", "left", "middle"};

// A comment lists the kind's `numbers`.
enum class DoubtKind {
    other,  // from a saved score, which gives only its words

    // Of a place.
    maybe_magnet,
    maybe_no_magnet,
    astride,
    half_outside,
    just_outside,
    next_place,
    shared_place,
    maybe_two_notes,
    maybe_one_note,
    strip_across_rows,
    hidden,
    unsure_color,  // the Color taken, and its rival
    unsure_shape,  // likewise
    maybe_sign,
    unclear_sign,
    unclear_length,
    unclear_accidental,
    tie,
    triplet,
    odd_measure,  // its length and the right one, in 32nd notes

    // Of the grid's size, which a size that is given settles.
    uncertain_side,
    touches_edge,
    missing_line,
    stray_line,
    line_inside_row,
    line_inside_column,
    small_grid,
    staff_ends,
    size_chosen,   // steps and rows as found, then as asked
    size_divided,  // likewise

    // Of the grid.
    faint_lines,
    far_grid,
    few_pixels,
    rolled,
    hidden_side,
    other_grid_cut,
    other_kind_of_grid,
    only_first_grid,
    no_lines_at_corners,
    no_staff_at_corners,
    beyond_staff,
    printed_dots,
    inside_cells,
    on_crossings,
    on_corner,
    pattern,
    row_outside,     // how many magnets
    unsure_reading,  // how many places are in doubt
    odd_size,        // steps and rows of this bar, then of the others
    maybe_sideways,  // likewise

    // Of the meaning.
    pen_marks,
    row_names,
    way_up,
    clef_at_end,
    unclear_clef,
    other_clef,
    unclear_key,
    unclear_metre,
    changed_signature,
    repeat_sign,
    unclear_joint,
    staves_differ,
    unread_code,
    several_codes,
    newer_code,
    faulty_code,
    hurried_notes,  // how many
};

struct Doubt {
    DoubtKind kind = DoubtKind::other;
    std::optional<Cell> cell;        // absent when the doubt is about the whole grid
    std::optional<Cell> other_cell;  // the second of two neighbours
    std::optional<Spot> spot;
    std::optional<Cell> last_cell;  // of an area that starts at `cell`
    std::optional<Side> side;
    std::optional<double> strength;  // where it was measured; see strength_of
    std::vector<int> numbers;
    std::optional<std::string> saved_words;  // as a score has them, without the place if there is a `cell`
    bool operator==(const Doubt&) const = default;
};

constexpr bool is_about_size(const Doubt& doubt) {
    return doubt.kind >= DoubtKind::uncertain_side && doubt.kind <= DoubtKind::size_divided;
}

constexpr bool is_about_a_line(const Doubt& doubt) {
    return doubt.kind >= DoubtKind::missing_line && doubt.kind <= DoubtKind::line_inside_column;
}

// From 0 to 1, how likely it is that something is wrong: as measured, or else what is usual for the kind.
double strength_of(const Doubt& doubt);

// The places on the board that it is about.
std::vector<Cell> doubted_cells(const Doubt& doubt);

}  // namespace notebar
