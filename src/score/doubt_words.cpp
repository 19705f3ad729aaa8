#include "score/doubt_words.h"

#include <fmt/args.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "score/keys.h"
#include "score/names.h"
#include "support/text.h"

namespace notebar {
namespace {

struct Wording {
    DoubtKind kind;
    std::string_view name;
    // Besides the doubt's numbers: {grid} is "grid" or "staff", {side} its side, {row} what runs along that, and
    // {pitches} the bar's rows.
    std::string_view words;
};

// clang-format off
#define WORDING(kind, words) Wording{DoubtKind::kind, #kind, words}
constexpr std::array wordings{
    WORDING(other, ""),
    WORDING(maybe_magnet, "something here may be a magnet; it was left out"),
    WORDING(maybe_no_magnet, "this may be no magnet; it was kept"),
    WORDING(astride, "a magnet lies astride the two"),
    WORDING(half_outside, "a magnet lies half outside; it was kept"),
    WORDING(just_outside, "a magnet lies just outside and was left out"),
    WORDING(next_place, "a magnet stands in the next place outside the grid, and was left out"),
    WORDING(shared_place, "two magnets share this place"),
    WORDING(maybe_two_notes, "this was taken for one long note, but may be two"),
    WORDING(maybe_one_note, "these were taken for two notes, but may be one long one"),
    WORDING(strip_across_rows, "a strip lies across the rows, and plays as a chord; if the photo is sideways, use "
                               "--rotate"),
    WORDING(hidden, "a hand or some other thing hides the board here"),
    WORDING(unsure_color, "the magnet was taken as {0}, but may be {1}"),
    WORDING(unsure_shape, "the magnet was taken as {0}, but may be {1}"),
    WORDING(maybe_sign, "something here may be a note or a rest; it was left out"),
    WORDING(unclear_sign, "this may be no note or rest; it was kept"),
    WORDING(unclear_length, "it is unclear how long this is"),
    WORDING(unclear_accidental, "it is unclear whether a sharp, a flat or a natural holds here"),
    WORDING(tie, "this note may be tied to the next"),
    WORDING(triplet, "this may be in a triplet, which is played as plain notes"),
    WORDING(odd_measure, "the measure that starts here has {0} beats, and should have {1}"),
    WORDING(uncertain_side, "the grid's size is uncertain: it may have one {row} more or fewer at the {side}"),
    WORDING(touches_edge, "the grid touches the {side} edge of the picture and may go on beyond it"),
    WORDING(missing_line, "the grid's size is uncertain: a line seems to be missing near the {side}"),
    WORDING(stray_line, "the grid's size is uncertain: a line seems to be stray near the {side}"),
    WORDING(line_inside_row, "the grid's size is uncertain: a line runs inside a row near the {side}"),
    WORDING(line_inside_column, "the grid's size is uncertain: a line runs inside a column near the {side}"),
    WORDING(small_grid, "the grid is unusually small; it may be only a part of the board"),
    WORDING(staff_ends, "the staff's ends are unclear; if notes are missing, give --corners"),
    WORDING(size_chosen, "the lines make a grid of {0}x{1}, but the likeliest {2}x{3} of them was read as asked"),
    WORDING(size_divided, "the lines make a grid of {0}x{1}, but it was divided evenly into {2}x{3} as asked"),
    WORDING(faint_lines, "many of the {grid}'s lines are faint or hidden; it may be no ruled {grid}"),
    WORDING(far_grid, "the grid is too small in the picture to be read surely; move closer"),
    WORDING(few_pixels, "the cells have too few pixels to be read surely; move closer, or use the original photo"),
    WORDING(rolled, "the grid stands on a corner, so steps and rows may be swapped; hold the camera level"),
    WORDING(hidden_side, "something covers the {side} side, and the grid may go on beneath it"),
    WORDING(other_grid_cut, "another {grid} runs out of the picture at the {side}, and was left out"),
    WORDING(other_kind_of_grid, "the picture shows more than one {grid}; one of another kind was left out"),
    WORDING(only_first_grid, "the picture shows more than one grid; only the first is played"),
    WORDING(no_lines_at_corners, "no ruled lines fit the given corners, so the area between them was divided evenly"),
    WORDING(no_staff_at_corners, "no staff shows between the given corners, which should be the ends of its outer "
                                 "lines"),
    WORDING(beyond_staff, "a magnet stands just beyond the staff's {side} end, and was left out"),
    WORDING(printed_dots, "the magnets are all small, black and on crossings; they may be printed dots"),
    WORDING(inside_cells, "the magnets sit inside the cells, not on crossings; try --layout cells"),
    WORDING(on_crossings, "the magnets sit on the crossings; try --layout lines"),
    WORDING(on_corner, "what lies on a corner of the grid was left out; if it is a note, try --layout lines"),
    WORDING(pattern, "nearly every place is filled, and very evenly; these may be tiles or holes, not magnets"),
    WORDING(row_outside, "{0} magnets stand in step just outside the grid, and were left out; it may have another row "
                         "or column"),
    WORDING(unsure_reading, "the whole reading is unsure: {0} places are in doubt; check the overlay, or take another "
                            "photo"),
    WORDING(odd_size, "the grid is {0}x{1} (steps x rows), but the song's other bars are {2}x{3}; check the overlay, "
                      "or set the size with --grid"),
    WORDING(maybe_sideways, "the grid is {0}x{1} (steps x rows), but the song's other bars are {2}x{3}; the photo may "
                            "be sideways (--rotate)"),
    WORDING(pen_marks, "the board has a pen's marks and no magnets; to play the marks, add --marks any"),
    WORDING(row_names, "the rows' names cannot be read surely, and they play as {pitches}; name them from the bottom "
                       "with --notes, as in --notes \"C D E G A\""),
    WORDING(way_up, "the writing leaves in doubt which way up the photo is; check the overlay, or say with --rotate "
                    "and --mirror"),
    WORDING(clef_at_end, "the clef stands at the staff's right end; the photo may need --mirror or --rotate 180"),
    WORDING(unclear_clef, "the clef is unclear; say which with --preset treble or --preset bass"),
    WORDING(other_clef, "the clef is neither treble nor bass; name the rows from the bottom with --notes"),
    WORDING(unclear_key, "the key signature is unclear; check the sharps and flats"),
    WORDING(unclear_metre, "the time signature is unclear, and was passed over"),
    WORDING(changed_signature, "a clef or a time signature in the middle of the staff was passed over"),
    WORDING(repeat_sign, "a repeat sign was passed over; --bars plays bars again"),
    WORDING(unclear_joint, "it is unclear whether this staff and the next sound together; join them with a line at the "
                           "left if they do"),
    WORDING(staves_differ, "the two staves that sound together are not equally long"),
    WORDING(unread_code, "the printed code beside the grid cannot be read; move closer, or give the board's --preset"),
    WORDING(several_codes, "the picture shows the codes of different printed boards; take a photo of each"),
    WORDING(newer_code, "the board's printed code was passed over: it is from a later version; update notebar"),
    WORDING(faulty_code, "the board's printed code was passed over: it makes no sense; print the board again"),
    WORDING(hurried_notes, "{0} came too fast for the steps and had to wait; raise --tempo or --steps-per-beat"),
};
#undef WORDING
// clang-format on

constexpr bool lists_every_kind_in_order() {
    for (std::size_t i = 0; i < wordings.size(); ++i) {
        if (wordings[i].kind != static_cast<DoubtKind>(i)) return false;
    }
    return wordings.back().kind == DoubtKind::hurried_notes;
}
static_assert(lists_every_kind_in_order());

std::string number_words(DoubtKind kind, int number) {
    if (kind == DoubtKind::unsure_color) return std::string(color_name(static_cast<Color>(number)));
    if (kind == DoubtKind::unsure_shape) return std::string(shape_name(static_cast<Shape>(number)));
    if (kind == DoubtKind::odd_measure) return fmt::format("{:g}", number / 8.0);
    return kind == DoubtKind::hurried_notes ? counted(number, "note") : std::to_string(number);
}

}  // namespace

std::string_view kind_name(DoubtKind kind) {
    return wordings.at(static_cast<std::size_t>(kind)).name;
}

DoubtKind kind_named(std::string_view name) {
    const auto found = std::ranges::find(wordings, name, &Wording::name);
    return found == wordings.end() ? DoubtKind::other : found->kind;
}

std::string doubt_words(const Doubt& doubt, const Bar& bar) {
    if (doubt.saved_words) return *doubt.saved_words;
    fmt::dynamic_format_arg_store<fmt::format_context> facts;
    for (const int number : doubt.numbers) facts.push_back(number_words(doubt.kind, number));
    const Side side = doubt.side.value_or(Side::middle);
    facts.push_back(fmt::arg("grid", bar.layout == Layout::staff ? "staff" : "grid"));
    facts.push_back(fmt::arg("side", side_names.at(static_cast<std::size_t>(side))));
    facts.push_back(fmt::arg("row", side == Side::left || side == Side::right ? "column" : "row"));
    facts.push_back(fmt::arg("pitches", sound_names(bar.row_pitches, instrument_of_rows(bar, {}))));
    return fmt::vformat(wordings.at(static_cast<std::size_t>(doubt.kind)).words, facts);
}

std::string warning_of(const Doubt& doubt, const Bar& bar, Instrument instrument) {
    if (!doubt.cell) return doubt_words(doubt, bar);
    instrument = instrument_of_rows(bar, instrument);
    const auto name = [&](int row) {
        return row >= 0 && row < std::ssize(bar.row_pitches)
                   ? sound_name(bar.row_pitches[row], instrument, key_for_names(bar))
                   : "the edge";
    };
    const Cell other = doubt.last_cell.value_or(doubt.other_cell.value_or(*doubt.cell));
    const auto [left, right] = std::minmax(doubt.cell->step, other.step);
    const auto [low, high] = std::minmax(doubt.cell->row, other.row);
    const char* lead = doubt.last_cell ? "" : "between ";
    const char* joint = doubt.last_cell ? "to" : "and";
    return fmt::format("{}, {}: {}",
                       left == right ? fmt::format("step {}", left + 1)
                                     : fmt::format("{}steps {} {} {}", lead, left + 1, joint, right + 1),
                       low == high ? name(low) : fmt::format("{}{} {} {}", lead, name(low), joint, name(high)),
                       doubt_words(doubt, bar));
}

std::vector<std::string> warnings_of(const Bar& bar, Instrument instrument) {
    std::vector<std::string> warnings;
    warnings.reserve(bar.doubts.size());
    for (const Doubt& doubt : bar.doubts) warnings.push_back(warning_of(doubt, bar, instrument));
    return warnings;
}

}  // namespace notebar
