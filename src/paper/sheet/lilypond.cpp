#include <fmt/format.h>

#include <algorithm>

#include "paper/sheet/lilypond_voice.h"

namespace notebar {
namespace {

// LilyPond's memory grows with the square of a score's length, so a long song is several, one under another.
constexpr std::size_t section_measures = 128;

// A staff twice as high as usual. Each head is a disc with its name in it, filled or hollow as the note's value asks.
constexpr std::string_view large_notes = R"(#(set-global-staff-size 44)

#(define ((named-head name) grob)
   (let* ((filled (> (ly:grob-property grob 'duration-log) 1))
          (text (grob-interpret-markup grob (markup #:sans #:bold name)))
          (width (interval-length (ly:stencil-extent text X)))
          (scale (min 0.52 (/ 1.15 width)))
          (label (centered-stencil (ly:stencil-scale text scale scale))))
     (ly:stencil-translate-axis
      (ly:stencil-add (make-ellipse-stencil 0.72 0.52 0.02 #t)
                      (if filled empty-stencil (stencil-with-color (make-ellipse-stencil 0.63 0.45 0.02 #t) white))
                      (if filled (stencil-with-color label white) label))
      0.73 X)))

\layout {
  \context { \Voice \override NoteHead.extra-spacing-width = #'(-0.35 . 0.35) }
  \context { \Score \override SpacingSpanner.spacing-increment = #1.7 }
}

#(define (at-the-side grob) (cons (car (ly:note-head::calc-stem-attachment grob)) 0))

named = #(define-music-function (name note) (string? ly:music?)
           #{ \tweak stencil #(named-head name) \tweak layer 2 \tweak stem-attachment #at-the-side #note #})

)";

// These are set in lines of at most so many bytes, since LilyPond lets a long one run off the page.
constexpr std::size_t longest_plain_title = 40;
constexpr std::size_t longest_plain_name = 14;

// Inside quotes, only the quote and the backslash mean anything to LilyPond: `#(` is text there.
std::string lily_string(std::string_view text) {
    std::string out = "\"";
    for (const char c : text) {
        if (c == '"' || c == '\\') out += '\\';
        out += c;
    }
    return out + '"';
}

std::string lines_value(std::string_view text, std::size_t longest) {
    if (text.size() <= longest) return lily_string(text);
    std::string lines;
    while (!text.empty()) {
        std::size_t end = text.size() <= longest ? text.size() : text.rfind(' ', longest);
        if (end == std::string_view::npos) end = std::min(text.find(' '), text.size());
        lines += lily_string(text.substr(0, end)) + ' ';
        text.remove_prefix(std::min(end + 1, text.size()));
    }
    return "\\markup \\center-column { " + lines + "}";
}

// Each ends where no tie crosses, if there is such a place nearby.
std::vector<Section> sections_of(const Sheet& sheet) {
    const auto is_tied_into = [&](std::size_t measure) {
        for (const Part& part : sheet.parts) {
            for (const Staff& staff : part.staves) {
                for (const auto& voice : staff.voices) {
                    const std::vector<Chord>& chords = voice[measure].chords;
                    if (!chords.empty() && std::ranges::any_of(chords.front().heads, &Head::tied_back)) return true;
                }
            }
        }
        return false;
    };
    std::vector<Section> sections;
    for (std::size_t first = 0; first < sheet.measures.size(); first = sections.back().last) {
        std::size_t last = first + section_measures;
        if (last + section_measures / 2 > sheet.measures.size()) last = sheet.measures.size();
        while (last < sheet.measures.size() && last < first + section_measures * 5 / 4 && is_tied_into(last)) ++last;
        sections.push_back({first, last});
    }
    return sections;
}

std::string tempo_source(const TempoMark& tempo) {
    if (tempo.print == TempoMark::Print::number)
        return fmt::format("\\tempo {} = {:.0f}", duration_of(tempo.beat), tempo.beats_a_minute());
    return tempo.print == TempoMark::Print::slowing ? R"(\tempo "rit.")" : R"(\tempo "accel.")";
}

std::string clef_source(SheetClef clef) {
    constexpr std::array names{"treble", "bass", "percussion \\set Staff.middleCPosition = #-6"};
    return std::string("\\clef ") + names.at(static_cast<std::size_t>(clef));
}

// The changes of clef, the keys, and over the topmost staff the tempos, with silent skips between them.
std::string signs_source(const Sheet& sheet, const Staff& staff, Section section, bool topmost) {
    std::string out;
    int written = 0;
    const auto add = [&](int time, const std::string& sign) {
        if (time > written) out += " \\skip " + duration_of(time - written);
        written = time;
        out += " " + sign;
    };
    int start = 0;
    for (std::size_t index = section.first; index < section.last; start += sheet.measures[index++].length()) {
        const Measure& measure = sheet.measures[index];
        if (index > section.first && staff.clefs[index] != staff.clefs[index - 1])
            add(start, clef_source(staff.clefs[index]));
        if (staff.clef != SheetClef::percussion &&
            (index == section.first || measure.key != sheet.measures[index - 1].key))
            add(start, fmt::format("\\key {} \\{}", letter_and_accidental(tonic_of(measure.key)),
                                   measure.key.minor ? "minor" : "major"));
        for (const TempoMark& tempo : measure.tempos) {
            if (topmost && tempo.print != TempoMark::Print::nothing)
                add(start + tempo.start - measure.start, tempo_source(tempo));
        }
    }
    return out;
}

std::string staff_source(const Sheet& sheet, const Staff& staff, Section section, const std::string& with) {
    const bool topmost = &staff == sheet.parts[0].staves.data();
    std::string out = fmt::format("    \\new Staff {}<<\n      {{ \\numericTimeSignature {}", with,
                                  clef_source(staff.clefs[section.first]));
    if (section.first > 0) {
        if (sheet.measures[section.first].metre == sheet.measures[section.first - 1].metre)
            out += " \\once \\omit Staff.TimeSignature";
        if (topmost)
            out += fmt::format(R"( \set Score.currentBarNumber = {} \bar "")",
                               section.first + (sheet.measures[0].start > 0 ? 0 : 1));
    }
    out += signs_source(sheet, staff, section, topmost) + " }\n";
    for (std::size_t voice = 0; voice < staff.voices.size(); ++voice) out += voice_source(sheet, staff, voice, section);
    return out + "    >>\n";
}

// Whether nothing sounds in some two measures in a row, which may be all that a line holds.
bool falls_silent(const Sheet& sheet, Section section) {
    for (std::size_t measure = section.first; measure + 1 < section.last; ++measure) {
        const auto rests = [&](const Staff& staff) {
            return staff.shows_rest(0, measure) && staff.shows_rest(0, measure + 1);
        };
        if (std::ranges::all_of(sheet.parts, [&](const Part& part) { return std::ranges::all_of(part.staves, rests); }))
            return true;
    }
    return false;
}

// A part that is empty for a whole line is left out of it, so each line names its parts.
std::string section_source(const Sheet& sheet, Section section) {
    const bool named_parts = sheet.parts.size() > 1;
    std::string out = "\n\\score {\n  <<\n";
    for (const Part& part : sheet.parts) {
        const std::string names =
            fmt::format("instrumentName = {0} shortInstrumentName = {0} ", lines_value(part.name, longest_plain_name));
        const bool stays = &part == sheet.parts.data() && falls_silent(sheet, section);
        const std::string hiding = stays ? "" : "\\RemoveAllEmptyStaves ";
        const auto with = [&](const std::string& settings) { return named_parts ? "\\with { " + settings + "} " : ""; };
        const bool grand_staff = part.staves.size() > 1;
        if (grand_staff) out += "    \\new PianoStaff " + with(names) + "<<\n";
        for (const Staff& staff : part.staves)
            out += staff_source(sheet, staff, section, with(grand_staff ? hiding : names + hiding));
        if (grand_staff) out += "    >>\n";
    }
    return out + fmt::format("  >>\n  \\layout {{ {}}}\n}}\n",
                             named_parts
                                 ? fmt::format("indent = {0}\\mm short-indent = {0}\\mm ", sheet.named_heads ? 50 : 30)
                                 : "");
}

}  // namespace

std::string to_lilypond(const Sheet& sheet, Paper paper) {
    const std::vector<Section> sections = sections_of(sheet);
    std::string out = fmt::format("\\version \"2.22.0\"\n\n{}\\header {{\n", sheet.named_heads ? large_notes : "");
    if (!sheet.title.empty())
        out += "  title = " + lines_value(sheet.title, longest_plain_title / (sheet.named_heads ? 2 : 1)) + "\n";
    out += fmt::format("  tagline = ##f\n}}\n\n\\paper {{\n  #(set-paper-size \"{}\")\n  indent = 0\\mm\n{}}}\n",
                       paper_name(paper), sections.size() > 1 ? "  page-breaking = #ly:minimal-breaking\n" : "");
    for (const Section section : sections) out += section_source(sheet, section);
    return out;
}

}  // namespace notebar
