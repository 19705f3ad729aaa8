#include "jobs/play/screen.h"

#include <algorithm>

#include "score/board_text.h"
#include "score/layers.h"
#include "score/limits.h"
#include "support/text.h"

namespace notebar {

Playhead playhead_after(const Score& score, std::int64_t steps) {
    steps %= total_steps(score);
    std::size_t bar = 0;
    for (; steps >= score.bars[bar].steps; ++bar) steps -= score.bars[bar].steps;
    return {bar, static_cast<int>(steps)};
}

std::vector<std::string> bar_lines(const Bar& bar, std::span<const Pitch> row_pitches, Instrument instrument, int step,
                                   ScreenSize room, NameStyle style) {
    Bar board = bar;
    std::erase_if(board.notes, [&](const Note& note) { return is_layered_on(note, bar); });
    const std::string text = board_text(board, row_pitches, instrument, style);
    std::vector<std::string_view> rows = split(std::string_view(text).substr(0, text.size() - 1), '\n');
    const std::ptrdiff_t too_many = std::ssize(rows) - std::max(1, room.lines - 1);
    if (too_many > 0) rows.erase(rows.begin() + 1, rows.begin() + 1 + too_many);

    // The first row numbers the steps, in columns of one width, each flush right.
    const std::size_t first_end = rows.front().find('1') + 1;
    const std::size_t width = bar.steps > 1 ? (rows.front().size() - first_end) / (bar.steps - 1) : 3;
    const std::size_t names = first_end - width;
    const std::size_t shown = std::max(1, (room.columns - static_cast<int>(names)) / static_cast<int>(width));
    const std::size_t before = step % shown * width;
    const std::size_t start = names + step * width - before;

    std::vector<std::string> lines;
    for (const std::string_view row : rows) {
        std::string steps(row.substr(start, shown * width));
        steps.insert(before + width, "\x1b[27m").insert(before + 1, "\x1b[7m");
        lines.push_back(std::string(row.substr(0, names)) + steps);
    }
    lines.push_back(std::string(names + before + width - 1, ' ') + '^');
    return lines;
}

}  // namespace notebar
