#include "score/board_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "score/keys.h"
#include "score/layers.h"
#include "score/names.h"
#include "support/text.h"

namespace notebar {

std::vector<Pitch> sounding_rows(const RowPitches& rows, Instrument instrument, int transpose) {
    std::vector<Pitch> pitches = row_pitches(rows);
    for (Pitch& pitch : pitches) pitch.midi += instrument.drums ? 0 : transpose;
    return pitches;
}

namespace {

std::string table_text(const Bar& bar, std::span<const Pitch> row_pitches, Instrument instrument, NameStyle style) {
    if (!bar.row_pitches.empty()) row_pitches = bar.row_pitches;
    instrument = instrument_of_rows(bar, instrument);
    // In a song of several boards, this one may be the drums'.
    const auto is_drum = [](const Note& note) { return note.instrument.value_or(Instrument{}).drums; };
    if (bar.pitch_source == PitchSource::code && !bar.notes.empty() && std::ranges::all_of(bar.notes, is_drum))
        instrument.drums = true;
    const int rows = bar.rows.value_or(0);
    const bool on_board = bar.rows && rows <= std::ssize(row_pitches) &&
                          std::ranges::all_of(bar.notes, [&](const Note& n) { return n.row.value_or(rows) < rows; });
    std::set<Pitch> heard;
    for (const Note& note : bar.notes) heard.insert(note.pitch);
    const auto pitches = on_board ? std::vector(row_pitches.begin(), row_pitches.begin() + rows)
                                  : std::vector(heard.begin(), heard.end());
    const std::optional<Key> key = key_for_names({.row_pitches = pitches, .key = bar.key});

    // The first column holds the rows' names and the last row the steps' numbers.
    std::vector table(pitches.size() + 1, std::vector<std::string>(bar.steps + 1, "."));
    for (size_t row = 0; row < pitches.size(); ++row) table[row][0] = spelled(pitches[row], instrument, style, key);
    for (int step = 0; step <= bar.steps; ++step) table.back()[step] = step == 0 ? "" : std::to_string(step);
    for (const Note& note : bar.notes) {
        const auto row = on_board ? note.row.value_or(0) : std::ranges::find(pitches, note.pitch) - pitches.begin();
        const std::string mark = note.pitch == pitches[row] ? "o" : spelled(note.pitch, instrument, style, key);
        std::string& cell = table[row][note.step + 1];
        cell = cell == "." || cell == mark ? mark : fmt::format("{}+{}", cell, mark);
        for (int step = note.step + 1;
             note.shape == Shape::other && step < std::min<double>(bar.steps, note.step + note.length); ++step) {
            if (table[row][step + 1] == ".") table[row][step + 1] = "-";
        }
    }

    size_t name_width = 0;
    size_t cell_width = 2;
    for (const auto& line : table) {
        name_width = std::max(name_width, line[0].size());
        for (int step = 1; step <= bar.steps; ++step) cell_width = std::max(cell_width, line[step].size());
    }
    std::string text;
    std::ranges::reverse(table);
    for (const auto& line : table) {
        text += fmt::format("{:>{}}", line[0], name_width);
        for (int step = 1; step <= bar.steps; ++step) text += fmt::format(" {:>{}}", line[step], cell_width);
        text += '\n';
    }
    return text;
}

}  // namespace

std::string board_text(Bar bar, std::span<const Pitch> row_pitches, Instrument instrument, NameStyle style) {
    std::map<std::string, Bar> layers;
    for (const Note& note : bar.notes) {
        if (is_layered_on(note, bar))
            layers.try_emplace(note.part, Bar{.steps = bar.steps}).first->second.notes.push_back(note);
    }
    std::erase_if(bar.notes, [&](const Note& note) { return is_layered_on(note, bar); });
    std::string text = table_text(bar, row_pitches, instrument, style);
    for (const auto& [name, layer] : layers) {
        text += fmt::format("with {}:\n{}", printable(name),
                            table_text(layer, {}, layer.notes.front().instrument.value_or(instrument), style));
    }
    return text;
}

}  // namespace notebar
