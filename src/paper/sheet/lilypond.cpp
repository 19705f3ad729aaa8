#include <algorithm>
#include <cctype>

#include <fmt/core.h>

#include "paper/sheet/drum_heads.h"
#include "paper/sheet/sheet.h"
#include "score/measures.h"

namespace notebar {

namespace {

// A title is set in lines of at most this many bytes, since LilyPond lets a long one run off the page.
constexpr std::size_t longest_plain_title = 40;

// Inside quotes, only the quote and the backslash mean anything to LilyPond: `#(` is text there.
std::string lily_string(std::string_view text) {
    std::string out = "\"";
    for (const char c : text) {
        if (c == '"' || c == '\\') out += '\\';
        out += c;
    }
    return out + '"';
}

std::string title_value(std::string_view title) {
    if (title.size() <= longest_plain_title) return lily_string(title);
    std::string lines;
    while (!title.empty()) {
        std::size_t end = title.size() <= longest_plain_title ? title.size() : title.rfind(' ', longest_plain_title);
        if (end == std::string_view::npos) end = std::min(title.find(' '), title.size());
        lines += lily_string(title.substr(0, end)) + ' ';
        title.remove_prefix(std::min(end + 1, title.size()));
    }
    return "\\markup \\center-column { " + lines + "}";
}

std::string letter_and_accidental(const Spelling& note) {
    return static_cast<char>(std::tolower(note.letter)) + std::string(note.alter > 0   ? "is"
                                                                      : note.alter < 0 ? "es"
                                                                                       : "");
}

std::string absolute_pitch(const Spelling& note) {
    constexpr int unmarked_octave = 3;
    const int marks = note.octave - unmarked_octave;
    return letter_and_accidental(note) + std::string(std::abs(marks), marks > 0 ? '\'' : ',');
}

std::string duration_of(NoteValue value) {
    return fmt::format("{}{}", whole_note / value.undotted, value.dotted ? "." : "");
}

std::string chord_source(const Chord& chord, Clef clef, Key key) {
    if (chord.heads.empty()) return "r" + duration_of(chord.value);
    const auto head_source = [&](const Head& head) {
        if (clef != Clef::percussion) return absolute_pitch(spell(head.pitch, key));
        const DrumHead drum = drum_head(head.pitch);
        return (drum.cross ? "\\tweak style #'cross " : "") + absolute_pitch(drum.place);
    };
    if (chord.heads.size() == 1) {
        return head_source(chord.heads[0]) + duration_of(chord.value) + (chord.heads[0].tied_on ? "~" : "");
    }
    std::string heads;
    for (const Head& head : chord.heads) heads += head_source(head) + (head.tied_on ? "~ " : " ");
    heads.pop_back();
    return "<" + heads + ">" + duration_of(chord.value);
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

std::string voice_source(const Sheet& sheet, const Staff& staff, std::size_t voice) {
    std::string out = "      \\new Voice {\n";
    std::string_view command = "\\oneVoice";
    for (std::size_t measure = 0; measure < sheet.measures.size(); ++measure) {
        const Metre metre = sheet.measures[measure];
        const Passage& passage = staff.voices[voice][measure];
        out += "        ";
        if (voice == 0 && (measure == 0 || metre != sheet.measures[measure - 1])) {
            out += fmt::format("\\time {}/{} ", metre.beats, metre.unit);
        }
        if (command != voice_command(staff, voice, measure)) {
            command = voice_command(staff, voice, measure);
            out += fmt::format("{} ", command);
        }
        if (passage.chords.empty()) {
            out += fmt::format("{}{}*{} ", staff.shows_rest(voice, measure) ? 'R' : 's', metre.unit, metre.beats);
        }
        for (const Chord& chord : passage.chords) out += chord_source(chord, staff.clef, sheet.key) + ' ';
        out += measure + 1 == sheet.measures.size() ? "\\bar \"|.\"\n" : "|\n";
    }
    return out + "      }\n";
}

std::string staff_source(const Sheet& sheet, const Staff& staff, const std::string& with, bool topmost) {
    std::string out = fmt::format("    \\new Staff {}<<\n      {{ \\numericTimeSignature ", with);
    if (staff.clef == Clef::percussion) {
        out += "\\clef percussion \\set Staff.middleCPosition = #-6";
    } else {
        out += fmt::format("\\clef {} \\key {} \\{}", staff.clef == Clef::bass ? "bass" : "treble",
                           letter_and_accidental(tonic_of(sheet.key)), sheet.key.minor ? "minor" : "major");
    }
    if (topmost) out += fmt::format(" \\tempo {} = {:.0f}", duration_of(sheet.tempo.beat), sheet.tempo.beats_a_minute);
    out += " }\n";
    for (std::size_t voice = 0; voice < staff.voices.size(); ++voice) out += voice_source(sheet, staff, voice);
    return out + "    >>\n";
}

}  // namespace

std::string to_lilypond(const Sheet& sheet, Paper paper) {
    const bool named_parts = sheet.parts.size() > 1;
    std::string out = "\\version \"2.22.0\"\n\n\\header {\n";
    if (!sheet.title.empty()) out += "  title = " + title_value(sheet.title) + "\n";
    out += fmt::format(
        "  tagline = ##f\n}}\n\n\\paper {{\n  #(set-paper-size \"{}\")\n  indent = {}\\mm\n}}\n\n"
        "\\score {{\n  <<\n",
        paper_name(paper), named_parts ? 40 : 0);
    for (const Part& part : sheet.parts) {
        const std::string with = named_parts ? "\\with { instrumentName = " + lily_string(part.name) + " } " : "";
        const bool grand_staff = part.staves.size() > 1;
        if (grand_staff) out += "    \\new PianoStaff " + with + "<<\n";
        for (const Staff& staff : part.staves) {
            out += staff_source(sheet, staff, grand_staff ? "" : with, &staff == &sheet.parts[0].staves[0]);
        }
        if (grand_staff) out += "    >>\n";
    }
    return out + "  >>\n  \\layout { }\n}\n";
}

}  // namespace notebar
