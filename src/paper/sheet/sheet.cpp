#include "paper/sheet/sheet.h"

#include <algorithm>
#include <bit>
#include <cctype>
#include <cmath>
#include <map>
#include <numeric>

#include <fmt/core.h>

#include "paper/sheet/rhythm.h"
#include "score/measures.h"
#include "score/names.h"
#include "support/text.h"

namespace notebar {

namespace {

constexpr int sixteenth_note = quarter_note / 4;
constexpr Pitch middle_c{60};
// A staff is read with ease up to two or three ledger lines: F3 under the treble, G4 over the bass.
constexpr Pitch lowest_in_treble{53};
constexpr Pitch highest_in_bass{67};
constexpr Pitch lowest_written{12};  // C0; MusicXML has no lower octave

// How steps become written time. A beat of 1, 2, 4, 8 or 16 parts is a quarter note. A beat of 3 or 6 is a dotted
// quarter, as in 12/8, and one of 5 is five sixteenths: the tempo mark makes up for it, so no note has to move.
class WrittenTime {
public:
    WrittenTime(const Score& score, const std::vector<SongNote>& notes) {
        int common = score.steps_per_beat;
        for (const Bar& bar : score.bars) common = std::gcd(common, bar.steps);
        for (const SongNote& note : notes) common = std::gcd(common, note.step);
        const int parts = score.steps_per_beat / common;
        part_ = std::max(1, quarter_note / static_cast<int>(std::bit_floor(static_cast<unsigned>(parts))));
        steps_a_part_ = common;
        beat_ = parts * part_;
    }

    int at(int step) const { return step / steps_a_part_ * part_; }
    double exact_length(double steps) const { return steps / steps_a_part_ * part_; }

    // A length that is no note value, such as 0.9 steps, goes to the nearest sixteenth, or finer if the steps are.
    int length(double steps) const {
        const double exact = exact_length(steps);
        const int grain = exact == std::round(exact) ? 1 : std::min(part_, sixteenth_note);
        return grain * std::max(1, static_cast<int>(std::lround(exact / grain)));
    }

    std::optional<Metre> metre(const std::optional<Metre>& stated) const {
        if (beat_ == quarter_note) return stated;
        if (beat_ != dotted_quarter.length()) return std::nullopt;
        return Metre{3 * (stated && stated->unit == 4 ? stated->beats : 4), 8};
    }

    TempoMark tempo_mark(double tempo) const {
        if (beat_ == dotted_quarter.length()) return {dotted_quarter, tempo};
        return {NoteValue{}, tempo * beat_ / quarter_note};
    }

private:
    static constexpr NoteValue dotted_quarter{quarter_note, true};
    int part_;  // the written length of the coarsest division of the beat that holds every note
    int steps_a_part_;
    int beat_;
};

// "music-box" gives "Music box".
std::string part_name(Instrument instrument) {
    std::string name(instrument_name(instrument));
    std::ranges::replace(name, '-', ' ');
    name.front() = static_cast<char>(std::toupper(name.front()));
    return name;
}

std::vector<Staff> staves_for(const std::vector<Span>& notes, bool drums, const std::vector<Metre>& measures) {
    if (drums) return {{Clef::percussion, write_voices(notes, measures)}};
    std::vector<Span> upper;
    std::vector<Span> lower;
    for (const Span& note : notes) (note.pitch < middle_c ? lower : upper).push_back(note);
    const bool fits_treble =
        std::ranges::all_of(lower, [](const Span& note) { return note.pitch >= lowest_in_treble; });
    const bool fits_bass = std::ranges::all_of(upper, [](const Span& note) { return note.pitch <= highest_in_bass; });
    if (!fits_treble && !fits_bass) {
        return {{Clef::treble, write_voices(upper, measures)}, {Clef::bass, write_voices(lower, measures)}};
    }
    const bool treble = fits_treble && (!fits_bass || upper.size() >= lower.size());
    return {{treble ? Clef::treble : Clef::bass, write_voices(notes, measures)}};
}

// XML allows no control characters and neither of U+FFFE and U+FFFF, even as references.
std::string title_text(std::string_view title) {
    std::string text = printable(title);
    for (const char* banned : {"\xEF\xBF\xBE", "\xEF\xBF\xBF"}) {
        for (auto at = text.find(banned); at != std::string::npos; at = text.find(banned)) text.replace(at, 3, "?");
    }
    return text;
}

}  // namespace

bool Staff::shows_rest(std::size_t voice, std::size_t measure) const {
    return voice == 0 &&
           std::ranges::all_of(voices, [measure](const auto& other) { return other[measure].chords.empty(); });
}

Sheet notate(const Score& score, const SheetSettings& settings) {
    std::vector<SongNote> notes = song_notes(score);
    const WrittenTime time(score, notes);
    Sheet sheet{.title = title_text(settings.title), .tempo = time.tempo_mark(score.tempo)};
    for (const Bar& bar : score.bars) {
        const std::vector<Metre> measures = measures_of_bar(time.at(bar.steps), quarter_note, time.metre(score.metre));
        sheet.measures.insert(sheet.measures.end(), measures.begin(), measures.end());
    }

    std::map<Instrument, std::vector<Span>> parts;
    int last_end = 0;
    int rounded = 0;
    int raised = 0;
    for (const SongNote& note : notes) {
        const bool too_low = !note.instrument.drums && note.pitch < lowest_written;
        const Span span{time.at(note.step), time.at(note.step) + time.length(note.length),
                        Pitch{note.pitch.midi + (too_low ? 12 : 0)}};
        raised += too_low ? 1 : 0;
        rounded += std::abs(span.end - span.start - time.exact_length(note.length)) > 1e-6 ? 1 : 0;
        last_end = std::max(last_end, span.end);
        parts[note.instrument].push_back(span);
    }
    if (rounded > 0) sheet.warnings.push_back(counted(rounded, "length") + " rounded to a note value");
    if (raised > 0) sheet.warnings.push_back(counted(raised, "note") + " below C0 written an octave higher");
    // A note that is held past the last bar is tied into measures of its own.
    for (int end = time.at(song_steps(score)); end < last_end;
         end += measure_length(sheet.measures.back(), quarter_note)) {
        sheet.measures.push_back(sheet.measures.back());
    }

    std::erase_if(notes, [](const SongNote& note) { return note.instrument.drums; });
    sheet.key = settings.key ? *settings.key : guess_key(notes);
    if (parts.empty()) parts[Instrument{}] = {};
    for (const auto& [instrument, spans] : parts) {
        sheet.parts.push_back({instrument, part_name(instrument), staves_for(spans, instrument.drums, sheet.measures)});
    }
    std::stable_partition(sheet.parts.begin(), sheet.parts.end(),
                          [](const Part& part) { return !part.instrument.drums; });
    return sheet;
}

}  // namespace notebar
