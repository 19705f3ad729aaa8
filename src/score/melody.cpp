#include "score/melody.h"

#include <algorithm>
#include <map>

#include "support/error.h"
#include "support/text.h"

namespace notebar {
namespace {

// A descant or a bell that has under this share of the busiest part's notes is not the tune.
constexpr double least_melody_share = 0.2;
// In semitones under the tune's upper notes: what lies lower is the accompaniment, heard through a rest.
constexpr int melody_compass = 17;

// The highest note at each step of the song.
using TopLine = std::map<long long, Note*>;

double height_of(const TopLine& line) {
    double sum = 0;
    for (const auto& [step, note] : line) sum += note->pitch.midi;
    return sum / static_cast<double>(line.size());
}

bool names_the_tune(std::string_view part) {
    const std::string name = lowercase(part);
    return std::ranges::any_of(split("melod tune lead vocal soprano", ' '),
                               [&](std::string_view word) { return name.find(word) != std::string::npos; });
}

void end_within(Note& note, double steps) {
    note.length = std::min(note.length, steps);
    if (note.written) note.written = std::min(*note.written, steps);
    if (note.written == note.length) note.written.reset();
}

TopLine tune_among_parts(Score& score) {
    std::map<std::pair<std::string, Instrument>, TopLine> lines;
    long long start = 0;
    for (Bar& bar : score.bars) {
        for (Note& note : bar.notes) {
            const Instrument instrument = note.instrument.value_or(score.instrument);
            if (instrument.drums) continue;
            // On a board, colours may share one tune among instruments.
            Note*& top =
                lines[{note.part, note.row || !note.part.empty() ? Instrument{} : instrument}][start + note.step];
            if (top == nullptr || top->pitch < note.pitch) top = &note;
        }
        start += bar.steps;
    }
    std::size_t busiest = 0;
    for (const auto& [part, line] : lines) busiest = std::max(busiest, line.size());
    const auto claim = [&](const auto& entry) {
        const auto& [part, line] = entry;
        return std::tuple(names_the_tune(part.first),
                          static_cast<double>(line.size()) >= least_melody_share * static_cast<double>(busiest),
                          height_of(line));
    };
    return lines.empty() ? TopLine() : std::ranges::max_element(lines, {}, claim)->second;
}

}  // namespace

Score melody_of(Score score) {
    const TopLine line = tune_among_parts(score);
    if (line.empty()) {
        if (std::ranges::all_of(score.bars, [](const Bar& bar) { return bar.notes.empty(); })) return score;
        throw Failure("--melody finds no tune, since there are only drums; leave it out, or choose another --track");
    }
    std::vector<int> keys;
    keys.reserve(line.size());
    for (const auto& [step, note] : line) keys.push_back(note->pitch.midi);
    std::ranges::sort(keys);
    const int lowest = keys[keys.size() * 3 / 4] - melody_compass;

    std::map<const Note*, Note> kept;
    Note* last = nullptr;
    long long last_step = 0;
    for (const auto& [step, note] : line) {
        const auto room = static_cast<double>(step - last_step);
        const bool last_is_held = last != nullptr && last->written.value_or(last->length) > room;
        // A board's notes are all meant, however they overlap.
        if (!note->row && (note->pitch.midi < lowest || (last_is_held && note->pitch < last->pitch))) continue;
        if (last != nullptr) end_within(*last, room);
        last = &(kept[note] = *note);
        last->part.clear();
        last_step = step;
    }
    for (Bar& bar : score.bars) {
        std::vector<Note> notes;
        for (const Note& note : bar.notes) {
            if (kept.contains(&note)) notes.push_back(kept[&note]);
        }
        bar.notes = std::move(notes);
    }
    score.parts.clear();
    return score;
}

}  // namespace notebar
