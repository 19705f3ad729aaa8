#include "paper/sheet/sheet.h"

#include <algorithm>
#include <cmath>

#include "paper/sheet/parts.h"
#include "paper/sheet/written_time.h"
#include "support/text.h"

namespace notebar {
namespace {

constexpr Pitch lowest_written{12};  // C0; MusicXML has no lower octave
// A note that is played for less than this share of its written length gets a dot.
constexpr double staccato_share = 0.5;

// Sequencers fill the measure of a pickup with rests. It is one if at least half of the measure is silent.
void cut_to_pickup(std::vector<Measure>& measures, NotesOfParts& parts, int first_note) {
    Measure& first = measures.front();
    if (measures.size() < 3 || !first.is_whole() || 2 * first_note < first.end || first_note >= first.end) return;
    // A triplet's first notes may be among the rests.
    first.start = first_note % (quarter_note / 8) == 0 ? first_note : first_note / quarter_note * quarter_note;
    for (auto& [part, spans] : parts) {
        for (Span& span : spans)
            std::tie(span.start, span.end) = std::pair(span.start - first.start, span.end - first.start);
    }
    while (first.tempos.size() > 1 && first.tempos[1].start <= first.start) first.tempos.erase(first.tempos.begin());
    first.tempos.front().start = first.start;
    first.tempos.front().print = TempoMark::Print::number;
}

}  // namespace

bool Staff::shows_rest(std::size_t voice, std::size_t measure) const {
    return voice == 0 &&
           std::ranges::all_of(voices, [measure](const auto& other) { return other[measure].chords.empty(); });
}

Sheet notate(const Score& score, const SheetSettings& settings) {
    const std::vector<SongNote> notes = song_notes(score);
    const WrittenTime time(score, notes);
    Sheet sheet{.title = page_text(settings.title), .named_heads = settings.named_heads};
    NotesOfParts parts;
    int last_end = 0;
    int rounded = 0;
    int raised = 0;
    for (const SongNote& note : notes) {
        const bool too_low = !note.instrument.drums && note.pitch < lowest_written;
        const double steps = note.written_length();
        const Span span{time.at(note.step), time.at(note.step) + time.length(steps),
                        Pitch{note.pitch.midi + (too_low ? 12 : 0)},
                        !note.instrument.drums && note.length < staccato_share * steps};
        raised += too_low ? 1 : 0;
        rounded += std::abs(span.end - span.start - time.exact_length(steps)) > 1e-6 ? 1 : 0;
        last_end = std::max(last_end, span.end);
        parts[{note.part, note.instrument}].push_back(span);
    }
    if (rounded > 0) sheet.warnings.push_back(counted(rounded, "length") + " rounded to a note value");
    if (raised > 0) sheet.warnings.push_back(counted(raised, "note") + " below C0 written an octave higher");

    sheet.measures = time.measures(last_end, opening_key(score));
    for (Measure& measure : sheet.measures) measure.key = settings.key.value_or(measure.key);
    // On a board, empty steps are meant.
    if (score.metre && !score.bars.front().rows && !notes.empty())
        cut_to_pickup(sheet.measures, parts, time.at(std::ranges::min(notes, {}, &SongNote::step).step));
    if (parts.empty()) parts[{}] = {};
    sheet.parts = write_parts(parts, score.parts, sheet.measures);
    return sheet;
}

}  // namespace notebar
