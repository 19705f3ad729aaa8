#include "score/melody.h"

#include <algorithm>
#include <map>

#include "score/names.h"
#include "score/tunefulness.h"
#include "support/error.h"

namespace notebar {
namespace {

// Between the claims of two parts; see claim_to_the_tune.
constexpr double clear_lead = 0.6;
// In semitones under the tune's upper notes: what lies lower is the accompaniment, heard through a rest.
constexpr int melody_compass = 17;

void end_within(Note& note, double steps) {
    note.length = std::min(note.length, steps);
    if (note.written) note.written = std::min(*note.written, steps);
    if (note.written == note.length) note.written.reset();
}

struct Candidate {
    std::string name;
    TopLine line;
    double claim = 0;
};

// The likeliest first.
std::vector<Candidate> parts_by_claim(const Score& score) {
    std::map<std::pair<std::string, Instrument>, TopLine> lines;
    long long start = 0;
    for (const Bar& bar : score.bars) {
        for (const Note& note : bar.notes) {
            const Instrument instrument = note.instrument.value_or(score.instrument);
            if (instrument.drums) continue;
            // On a board, colours may share one tune among instruments.
            Onset& onset =
                lines[{note.part, note.row || !note.part.empty() ? Instrument{} : instrument}][start + note.step];
            if (onset.top == nullptr || onset.top->pitch < note.pitch) onset.top = &note;
            ++onset.notes;
        }
        start += bar.steps;
    }
    std::vector<Candidate> parts;
    parts.reserve(lines.size());
    for (const auto& [part, line] : lines)
        parts.push_back({part.first.empty() ? part_name(part.second) : part.first, line,
                         claim_to_the_tune(part.first, line, score)});
    std::ranges::stable_sort(parts, std::greater(), &Candidate::claim);
    return parts;
}

}  // namespace

MelodyChoice choose_melody(const Score& score) {
    const std::vector<Candidate> parts = parts_by_claim(score);
    if (parts.size() < 2) return {};
    // A part that doubles the tune is no rival.
    const auto same_note = [](const auto& one, const auto& other) {
        return one.first == other.first && (one.second.top->pitch.midi - other.second.top->pitch.midi) % 12 == 0;
    };
    const auto rival = std::ranges::find_if(parts, [&](const Candidate& part) {
        return part.claim > parts[0].claim - clear_lead && !std::ranges::equal(part.line, parts[0].line, same_note);
    });
    return {parts[0].name, rival == parts.end() ? "" : rival->name};
}

Score melody_of(Score score) {
    const std::vector<Candidate> parts = parts_by_claim(score);
    if (parts.empty()) {
        if (std::ranges::all_of(score.bars, [](const Bar& bar) { return bar.notes.empty(); })) return score;
        throw Failure("--melody finds no tune, since there are only drums; leave it out, or choose another --track");
    }
    const TopLine& line = parts[0].line;
    std::vector<int> keys;
    keys.reserve(line.size());
    for (const auto& [step, onset] : line) keys.push_back(onset.top->pitch.midi);
    std::ranges::sort(keys);
    const int lowest = keys[keys.size() * 3 / 4] - melody_compass;

    std::map<const Note*, Note> kept;
    Note* last = nullptr;
    long long last_step = 0;
    for (const auto& [step, onset] : line) {
        const Note* note = onset.top;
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
