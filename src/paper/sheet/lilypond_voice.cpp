#include "paper/sheet/lilypond_voice.h"

#include <fmt/format.h>

#include <cctype>
#include <numeric>

#include "paper/sheet/drum_heads.h"
#include "paper/sheet/values.h"

namespace notebar {
namespace {

std::string absolute_pitch(const WrittenPitch& note) {
    constexpr int unmarked_octave = 3;
    const int marks = note.octave - unmarked_octave;
    return letter_and_accidental(note) + std::string(std::abs(marks), marks > 0 ? '\'' : ',');
}

// A tie cannot reach from one section into the next, so each gets half of it.
struct Edges {
    bool opens_section = false;
    bool closes_section = false;
};

std::string head_source(const Head& head, SheetClef clef, Key key, std::optional<NameStyle> named) {
    if (clef == SheetClef::percussion) {
        const DrumHead drum = drum_head(head.pitch);
        return (drum.cross ? "\\tweak style #'cross " : "") + absolute_pitch(drum.place);
    }
    const WrittenPitch note = spell(head.pitch, key);
    return (named ? fmt::format(R"(\named "{}" )", head_name(note, *named)) : "") + absolute_pitch(note);
}

std::string chord_source(const Chord& chord, SheetClef clef, Key key, std::optional<NameStyle> named, Edges edges) {
    const auto ties = [&](const Head& head) {
        return std::string(head.tied_back && edges.opens_section ? "\\repeatTie" : "") + (!head.tied_on ? ""
                                                                                          : edges.closes_section
                                                                                              ? "\\laissezVibrer"
                                                                                              : "~");
    };
    std::string source;
    if (chord.heads.size() == 1) {
        source = head_source(chord.heads[0], clef, key, named) + duration_of(chord.value) + ties(chord.heads[0]);
    } else {
        for (const Head& head : chord.heads)
            source += (source.empty() ? "<" : " ") + head_source(head, clef, key, named) + ties(head);
        source += (source.empty() ? "r" : ">") + duration_of(chord.value);
    }
    return fmt::format("{}{}{}{}", chord.triplet == Triplet::first ? "\\tuplet 3/2 { " : "", source,
                       chord.staccato ? "-." : "", chord.triplet == Triplet::last ? " }" : "");
}

// Two voices whose stems point the same way need different commands, or their heads collide.
const char* voice_command(const Staff& staff, std::size_t voice, std::size_t measure) {
    const Stems stems = staff.voices[voice][measure].stems;
    if (stems == Stems::free) return "\\oneVoice";
    bool second = false;
    for (std::size_t other = 0; other < voice; ++other) second = second || staff.voices[other][measure].stems == stems;
    if (stems == Stems::up) return second ? "\\voiceThree" : "\\voiceOne";
    return second ? "\\voiceFour" : "\\voiceTwo";
}

}  // namespace

std::string letter_and_accidental(const WrittenPitch& note) {
    return static_cast<char>(std::tolower(note.letter)) + std::string(note.alter > 0   ? "is"
                                                                      : note.alter < 0 ? "es"
                                                                                       : "");
}

std::string duration_of(NoteValue value) {
    return fmt::format("{}{}", whole_note / value.undotted, value.dotted ? "." : "");
}

std::string duration_of(int length) {
    if (const std::optional<NoteValue> value = value_of(length)) return duration_of(*value);
    const int common = std::gcd(length, whole_note);
    return fmt::format("1*{}/{}", length / common, whole_note / common);
}

std::string voice_source(const Sheet& sheet, const Staff& staff, std::size_t voice, Section section) {
    std::string out = "      \\new Voice {\n";
    std::string_view command = "\\oneVoice";
    for (std::size_t index = section.first; index < section.last; ++index) {
        const Measure& measure = sheet.measures[index];
        const Passage& passage = staff.voices[voice][index];
        out += "        ";
        if (voice == 0 && (index == section.first || measure.metre != sheet.measures[index - 1].metre))
            out += fmt::format("\\time {}/{} ", measure.metre.beats, measure.metre.unit);
        if (voice == 0 && measure.start > 0) out += fmt::format("\\partial {} ", duration_of(measure.length()));
        if (command != voice_command(staff, voice, index)) {
            command = voice_command(staff, voice, index);
            out += fmt::format("{} ", command);
        }
        if (passage.chords.empty())
            out += fmt::format("{}{} ", staff.shows_rest(voice, index) ? 'R' : 's', duration_of(measure.length()));
        for (const Chord& chord : passage.chords) {
            const Edges edges{index == section.first && &chord == &passage.chords.front(),
                              index + 1 == section.last && &chord == &passage.chords.back()};
            out += chord_source(chord, staff.clef, measure.key, sheet.named_heads, edges) + ' ';
        }
        out += index + 1 == sheet.measures.size() ? "\\bar \"|.\"\n" : "|\n";
    }
    return out + "      }\n";
}

}  // namespace notebar
