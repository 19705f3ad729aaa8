#include "score/bare_warnings.h"

#include <algorithm>

#include "score/names.h"
#include "support/text.h"

namespace notebar {
namespace {

constexpr std::string_view beyond_the_rows = "the edge";

// "3", "3 to 5" or "between 3 and 4", taken apart.
struct Ends {
    std::string_view first;
    std::string_view last;
    bool is_range = false;
};

Ends ends_of(std::string_view text) {
    for (const std::string_view lead : {"between ", "steps ", "step "}) {
        if (text.starts_with(lead)) text.remove_prefix(lead.size());
    }
    for (const std::string_view joint : {" to ", " and "}) {
        if (const std::size_t at = text.find(joint); at != std::string_view::npos)
            return {text.substr(0, at), text.substr(at + joint.size()), joint == " to "};
    }
    return {text, text};
}

std::optional<int> row_named(std::string_view name, std::span<const Pitch> rows) {
    const std::optional<Pitch> pitch = parse_pitch(name) ? parse_pitch(name) : parse_drum(name);
    const auto row = std::ranges::find(rows, pitch);
    return row == rows.end() ? std::nullopt : std::optional(static_cast<int>(row - rows.begin()));
}

}  // namespace

Doubt with_told_place(Doubt doubt, int steps, std::span<const Pitch> rows) {
    if (doubt.kind != DoubtKind::other || doubt.cell) return doubt;
    const std::string sentence = doubt.saved_words.value_or("");
    const std::string_view warning = sentence;
    // The two kinds that anything acts on.
    if (warning.starts_with("the rows' names cannot be read surely")) doubt.kind = DoubtKind::row_names;
    if (warning.starts_with("the board has a pen's marks")) doubt.kind = DoubtKind::pen_marks;
    const std::size_t comma = warning.find(", ");
    const std::size_t colon = warning.find(": ");
    if (colon == std::string_view::npos || comma > colon) return doubt;
    const Ends across = ends_of(warning.substr(0, comma));
    Ends up = ends_of(warning.substr(comma + 2, colon - comma - 2));
    if (up.first == beyond_the_rows) up.first = up.last;
    if (up.last == beyond_the_rows) up.last = up.first;
    const int left = parse_integer(across.first).value_or(0);
    const int right = parse_integer(across.last).value_or(0);
    const std::optional<int> low = row_named(up.first, rows);
    const std::optional<int> high = row_named(up.last, rows);
    if (left < 1 || left > steps || right < left || !low || !high) return doubt;
    doubt.saved_words = warning.substr(colon + 2);
    doubt.cell = {left - 1, *low};
    if (const Cell other{std::min(right, steps) - 1, *high}; other != doubt.cell)
        (across.is_range || up.is_range ? doubt.last_cell : doubt.other_cell) = other;
    return doubt;
}

}  // namespace notebar
