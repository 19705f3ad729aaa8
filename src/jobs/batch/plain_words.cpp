#include "jobs/batch/plain_words.h"

#include <array>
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

std::string plain_advice(std::string_view error) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 9> by_cause{
        {{"no grid found",
          "notebar found no grid here. Take the photo again with all of the lines in it, sharp and without glare."},
         {"no five-line staff",
          "notebar found no staff here. Take the photo again with all five lines in it, level and sharp."},
         {"runs out of the picture",
          "A part of the grid is outside the photo. Step back until all of it shows, and take it again."},
         {"no grid could be counted",
          "notebar cannot count the lines between those corners. Say how many steps and rows there are."},
         {"must enclose the grid", "Those corners do not go round a grid. Put each on its own corner."},
         {"sideways", "The photo seems to lie on its side. Turn it, or take it again the right way up."},
         {"rows, but", "This board has more rows than the scale has notes. Choose another scale, or draw fewer rows."},
         {"which --strict",
          "notebar is not sure of everything here, so it made no sound. Check the places that are marked."},
         {"cut off or damaged", "This file is cut off or damaged. Send or copy the photo again."}}};
    for (const auto& [cause, advice] : by_cause) {
        if (const std::size_t at = error.find(cause); at != std::string_view::npos) {
            // In a song of several photos, the message starts with the one that failed.
            const std::size_t colon = error.substr(0, at).rfind(": ");
            return printable(error.substr(0, colon == std::string_view::npos ? 0 : colon + 2)) + std::string(advice);
        }
    }
    return plain_message(error);
}

}  // namespace notebar
