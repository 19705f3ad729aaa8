#include "jobs/batch/plain_words.h"

#include <cctype>

#include "support/text.h"

namespace notebar {

std::string plain_message(std::string_view message) {
    std::string text;
    for (const std::string_view clause : split(message, ';')) {
        const bool for_a_terminal =
            clause.find(" --") != std::string_view::npos || clause.find('`') != std::string_view::npos;
        if (for_a_terminal && !text.empty()) break;
        text += (text.empty() ? "" : ";") + printable(clause);
    }
    if (text.empty()) return text;
    // A file's name keeps its case.
    if (text.find('.') >= text.find(' '))
        text.front() = static_cast<char>(std::toupper(static_cast<unsigned char>(text.front())));
    return text + ".";
}

std::string plain_advice(FailureKind kind, std::string_view place, std::string_view message) {
    const auto advice = [&](const char* words) { return (place.empty() ? "" : printable(place) + ": ") + words; };
    switch (kind) {
        case FailureKind::no_grid:
            return advice(
                "notebar found no grid here. Take the photo again with all of the lines in it, sharp and without "
                "glare.");
        case FailureKind::no_staff:
            return advice(
                "notebar found no staff here. Take the photo again with all five lines in it, level and sharp.");
        case FailureKind::cut_off:
            return advice(
                "A part of the grid is outside the photo. Step back until all of it shows, and take it again.");
        case FailureKind::uncounted:
            return advice(
                "notebar cannot count the lines between those corners. Say how many steps and rows there are.");
        case FailureKind::corners_out_of_order:
            return advice("Those corners do not go round a grid. Put each on its own corner.");
        case FailureKind::sideways:
            return advice("The photo seems to lie on its side. Turn it, or take it again the right way up.");
        case FailureKind::too_many_rows:
            return advice(
                "This board has more rows than the scale has notes. Choose another scale, or draw fewer rows.");
        case FailureKind::strict:
            return advice(
                "notebar is not sure of everything here, so it made no sound. Check the places that are marked.");
        case FailureKind::damaged:
            return advice("This file is cut off or damaged. Send or copy the photo again.");
        default:
            return plain_message(message);
    }
}

}  // namespace notebar
