#include <algorithm>
#include <array>
#include <bit>
#include <map>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "paper/sheet/drum_heads.h"
#include "paper/sheet/sheet.h"
#include "score/measures.h"
#include "score/names.h"

// MusicXML 4.0, partwise. The order of the elements inside <note> and <attributes> is fixed by the schema.
namespace notebar {

namespace {

constexpr std::size_t voice_numbers_a_staff = 4;

template <typename... Args>
void add_line(std::string& out, int depth, fmt::format_string<Args...> format, Args&&... args) {
    out.append(2 * static_cast<std::size_t>(depth), ' ');
    out += fmt::format(format, std::forward<Args>(args)...);
    out += '\n';
}

std::string xml_text(std::string_view text) {
    std::string out;
    for (const char c : text) out += c == '&' ? "&amp;" : c == '<' ? "&lt;" : c == '>' ? "&gt;" : std::string(1, c);
    return out;
}

const char* type_name(NoteValue value) {
    constexpr std::array names{"128th", "64th", "32nd", "16th", "eighth", "quarter", "half", "whole"};
    return names.at(std::countr_zero(static_cast<unsigned>(value.undotted)));
}

// The heads of a measure, by start and pitch, that need an accidental. One holds for all voices until the bar line.
using Accidentals = std::set<std::pair<int, int>>;

Accidentals needed_accidentals(const Staff& staff, std::size_t measure, Key key) {
    Accidentals heads;
    for (const auto& voice : staff.voices) {
        for (const Chord& chord : voice[measure].chords) {
            for (const Head& head : chord.heads) {
                if (!head.tied_back) heads.emplace(chord.start, head.pitch.midi);
            }
        }
    }
    Accidentals needed;
    std::map<std::pair<char, int>, int> in_force;
    for (const auto& head : heads) {
        const WrittenPitch note = spell({head.second}, key);
        int& alter = in_force.try_emplace({note.letter, note.octave}, signature_alter(note.letter, key)).first->second;
        if (alter != note.alter) needed.insert(head);
        alter = note.alter;
    }
    return needed;
}

// Notes with flags are beamed within each beat.
std::string beam_elements(const std::vector<Chord>& chords, std::size_t index, Metre metre) {
    const int beat = beat_length(metre, quarter_note);
    std::string elements;
    for (int level = 1, longest = quarter_note / 2; longest >= chords[index].value.undotted; ++level, longest /= 2) {
        const auto joins = [&](std::size_t other) {
            return other < chords.size() && !chords[other].heads.empty() && chords[other].value.undotted <= longest &&
                   chords[other].start / beat == chords[index].start / beat;
        };
        const bool back = index > 0 && joins(index - 1);
        const bool on = joins(index + 1);
        if (level == 1 && !back && !on) break;
        const char* kind = chords[index].start % (2 * longest) == 0 ? "forward hook" : "backward hook";
        if (back || on) kind = back && on ? "continue" : back ? "end" : "begin";
        elements += fmt::format(R"(<beam number="{}">{}</beam>)", level, kind);
    }
    return elements;
}

class PartWriter {
public:
    PartWriter(std::string& out, const Sheet& sheet, std::size_t index)
        : out_(out), sheet_(sheet), part_(sheet.parts[index]), number_(index + 1) {}

    void write_listing() {
        add_line(out_, 2, R"(<score-part id="P{}">)", number_);
        add_line(out_, 3, "<part-name>{}</part-name>", xml_text(part_.name));
        const std::set<int> sounds = part_.instrument.drums ? drums_in_use() : std::set{part_.instrument.program};
        for (const int sound : sounds) {
            add_line(out_, 3,
                     R"(<score-instrument id="P{}-I{}"><instrument-name>{}</instrument-name></score-instrument>)",
                     number_, sound + 1,
                     xml_text(part_.instrument.drums ? sound_name({sound}, part_.instrument) : part_.name));
        }
        for (const int sound : sounds) {
            add_line(out_, 3, R"(<midi-instrument id="P{0}-I{1}">{2}<{3}>{1}</{3}></midi-instrument>)", number_,
                     sound + 1, part_.instrument.drums ? "<midi-channel>10</midi-channel>" : "",
                     part_.instrument.drums ? "midi-unpitched" : "midi-program");
        }
        add_line(out_, 2, "</score-part>");
    }

    void write_music() {
        add_line(out_, 1, R"(<part id="P{}">)", number_);
        for (measure_ = 0; measure_ < sheet_.measures.size(); ++measure_) {
            const std::size_t number = measure_ + (sheet_.measures.front().start > 0 ? 0 : 1);
            add_line(out_, 2, R"(<measure number="{}"{}>)", number, number == 0 ? R"( implicit="yes")" : "");
            write_attributes();
            if (number_ == 1) {
                for (const TempoMark& tempo : measure().tempos) write_tempo(tempo);
            }
            first_passage_ = true;
            for (staff_ = 0; staff_ < part_.staves.size(); ++staff_) write_staff();
            if (measure_ + 1 == sheet_.measures.size()) {
                add_line(out_, 3, R"(<barline location="right"><bar-style>light-heavy</bar-style></barline>)");
            }
            add_line(out_, 2, "</measure>");
        }
        add_line(out_, 1, "</part>");
    }

private:
    const Measure& measure() const { return sheet_.measures[measure_]; }

    std::set<int> drums_in_use() const {
        std::set<int> drums;
        for (const auto& voice : part_.staves.front().voices) {
            for (const Passage& passage : voice) {
                for (const Chord& chord : passage.chords) {
                    for (const Head& head : chord.heads) drums.insert(head.pitch.midi);
                }
            }
        }
        return drums;
    }

    void write_attributes() {
        const Metre metre = measure().metre;
        const Key key = measure().key;
        const bool first = measure_ == 0;
        const bool new_metre = first || metre != sheet_.measures[measure_ - 1].metre;
        const bool new_key = !part_.instrument.drums && (first || key != sheet_.measures[measure_ - 1].key);
        const auto has_new_clef = [&](const Staff& staff) {
            return first || staff.clefs[measure_] != staff.clefs[measure_ - 1];
        };
        if (!new_metre && !new_key && std::ranges::none_of(part_.staves, has_new_clef)) return;
        add_line(out_, 3, "<attributes>");
        if (first) add_line(out_, 4, "<divisions>{}</divisions>", quarter_note);
        if (new_key)
            add_line(out_, 4, "<key><fifths>{}</fifths><mode>{}</mode></key>", key.sharps,
                     key.minor ? "minor" : "major");
        if (new_metre)
            add_line(out_, 4, "<time><beats>{}</beats><beat-type>{}</beat-type></time>", metre.beats, metre.unit);
        if (first && part_.staves.size() > 1) add_line(out_, 4, "<staves>{}</staves>", part_.staves.size());
        constexpr std::array clefs{"<sign>G</sign><line>2</line>", "<sign>F</sign><line>4</line>",
                                   "<sign>percussion</sign>"};
        for (std::size_t staff = 0; staff < part_.staves.size(); ++staff) {
            if (!has_new_clef(part_.staves[staff])) continue;
            add_line(out_, 4, R"(<clef number="{}">{}</clef>)", staff + 1,
                     clefs.at(static_cast<std::size_t>(part_.staves[staff].clefs[measure_])));
        }
        add_line(out_, 3, "</attributes>");
    }

    void write_tempo(const TempoMark& tempo) {
        using Print = TempoMark::Print;
        const int wait = tempo.start - measure().start;
        if (wait > 0) add_line(out_, 3, "<forward><duration>{}</duration></forward>", wait);
        const std::string sound = fmt::format(R"(<sound tempo="{:g}"/>)", tempo.quarters_a_minute);
        const std::string mark =
            tempo.print == Print::number
                ? fmt::format("<metronome><beat-unit>{}</beat-unit>{}<per-minute>{:.0f}</per-minute></metronome>",
                              type_name(tempo.beat), tempo.beat.dotted ? "<beat-unit-dot/>" : "",
                              tempo.beats_a_minute())
                : fmt::format("<words>{}</words>", tempo.print == Print::slowing ? "rit." : "accel.");
        if (tempo.print == Print::nothing) {
            add_line(out_, 3, "{}", sound);
        } else {
            add_line(
                out_, 3,
                R"(<direction placement="above"><direction-type>{}</direction-type><staff>1</staff>{}</direction>)",
                mark, sound);
        }
        if (wait > 0) add_line(out_, 3, "<backup><duration>{}</duration></backup>", wait);
    }

    void write_staff() {
        const Staff& staff = part_.staves[staff_];
        const int length = measure().length();
        accidentals_ = needed_accidentals(staff, measure_, measure().key);
        for (std::size_t voice = 0; voice < staff.voices.size(); ++voice) {
            const Passage& passage = staff.voices[voice][measure_];
            if (passage.chords.empty() && !staff.shows_rest(voice, measure_)) continue;
            if (!std::exchange(first_passage_, false)) {
                add_line(out_, 3, "<backup><duration>{}</duration></backup>", length);
            }
            voice_ = staff_ * voice_numbers_a_staff + voice + 1;
            if (passage.chords.empty()) {
                add_line(
                    out_, 3,
                    R"(<note><rest measure="yes"/><duration>{}</duration><voice>{}</voice><staff>{}</staff></note>)",
                    length, voice_, staff_ + 1);
            }
            for (std::size_t index = 0; index < passage.chords.size(); ++index) write_chord(passage, index);
        }
    }

    void write_chord(const Passage& passage, std::size_t index) {
        const Chord& chord = passage.chords[index];
        const std::string duration = fmt::format("<duration>{}</duration>", chord.length());
        const std::string value = fmt::format("<voice>{}</voice><type>{}</type>{}", voice_, type_name(chord.value),
                                              chord.value.dotted ? "<dot/>" : "");
        const std::string staff = fmt::format("<staff>{}</staff>", staff_ + 1);
        const std::string ratio =
            chord.triplet == Triplet::none
                ? ""
                : "<time-modification><actual-notes>3</actual-notes><normal-notes>2</normal-notes></time-modification>";
        if (chord.heads.empty())
            add_line(out_, 3, "<note>{}{}{}{}{}{}</note>", rest_element(passage.stems), duration, value, ratio, staff,
                     notations(chord, {}, true));
        for (const Head& head : chord.heads) {
            const bool first = &head == &chord.heads.front();
            std::string note = (first ? "" : "<chord/>") + pitch_element(head.pitch);
            note += duration + ties(head, "tie");
            if (part_.instrument.drums)
                note += fmt::format(R"(<instrument id="P{}-I{}"/>)", number_, head.pitch.midi + 1);
            note.append(value).append(accidental_element(chord, head)).append(ratio);
            if (passage.stems != Stems::free)
                note += passage.stems == Stems::up ? "<stem>up</stem>" : "<stem>down</stem>";
            if (part_.instrument.drums && drum_head(head.pitch).cross) note += "<notehead>x</notehead>";
            if (sheet_.named_heads && !part_.instrument.drums) {
                note += fmt::format("<notehead-text><display-text>{}</display-text></notehead-text>",
                                    head_name(spell(head.pitch, measure().key), *sheet_.named_heads));
            }
            note += staff;
            if (first) note += beam_elements(passage.chords, index, measure().metre);
            add_line(out_, 3, "<note>{}{}</note>", note, notations(chord, head, first));
        }
    }

    // Beside another voice a rest moves to the side of its own stems.
    std::string rest_element(Stems stems) const {
        if (stems == Stems::free) return "<rest/>";
        const bool bass = part_.staves[staff_].clefs[measure_] == SheetClef::bass;
        const std::string_view place = stems == Stems::up ? (bass ? "A3" : "F5") : (bass ? "G2" : "E4");
        return fmt::format("<rest><display-step>{}</display-step><display-octave>{}</display-octave></rest>", place[0],
                           place[1]);
    }

    std::string pitch_element(Pitch pitch) const {
        if (part_.instrument.drums) {
            const WrittenPitch place = drum_head(pitch).place;
            return fmt::format(
                "<unpitched><display-step>{}</display-step><display-octave>{}</display-octave></unpitched>",
                place.letter, place.octave);
        }
        const WrittenPitch note = spell(pitch, measure().key);
        return fmt::format("<pitch><step>{}</step>{}<octave>{}</octave></pitch>", note.letter,
                           note.alter == 0 ? "" : fmt::format("<alter>{}</alter>", note.alter), note.octave);
    }

    std::string accidental_element(const Chord& chord, const Head& head) const {
        if (part_.instrument.drums || head.tied_back || !accidentals_.contains({chord.start, head.pitch.midi}))
            return "";
        constexpr std::array names{"flat", "natural", "sharp"};
        return fmt::format("<accidental>{}</accidental>", names.at(spell(head.pitch, measure().key).alter + 1));
    }

    // Those of the whole chord go with its first head.
    static std::string notations(const Chord& chord, const Head& head, bool first) {
        std::string signs = ties(head, "tied");
        if (first && (chord.triplet == Triplet::first || chord.triplet == Triplet::last))
            signs += fmt::format(R"(<tuplet type="{}"/>)", chord.triplet == Triplet::first ? "start" : "stop");
        if (first && chord.staccato) signs += "<articulations><staccato/></articulations>";
        return signs.empty() ? "" : "<notations>" + signs + "</notations>";
    }

    // A tie is said twice: <tie> is the sound, <tied> the curve.
    static std::string ties(const Head& head, const char* element) {
        return (head.tied_back ? fmt::format(R"(<{} type="stop"/>)", element) : "") +
               (head.tied_on ? fmt::format(R"(<{} type="start"/>)", element) : "");
    }

    std::string& out_;
    const Sheet& sheet_;
    const Part& part_;
    std::size_t number_;
    std::size_t measure_ = 0;
    std::size_t staff_ = 0;
    std::size_t voice_ = 0;
    bool first_passage_ = true;
    Accidentals accidentals_;
};

}  // namespace

std::string to_musicxml(const Sheet& sheet) {
    std::string out = R"(<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE score-partwise PUBLIC "-//Recordare//DTD MusicXML 4.0 Partwise//EN" "http://www.musicxml.org/dtds/partwise.dtd">
<score-partwise version="4.0">
)";
    if (!sheet.title.empty()) add_line(out, 1, "<work><work-title>{}</work-title></work>", xml_text(sheet.title));
    add_line(out, 1, "<identification><encoding><software>notebar</software></encoding></identification>");
    // A staff is 40 tenths high, and usually 7 mm.
    if (sheet.named_heads)
        add_line(out, 1, "<defaults><scaling><millimeters>14</millimeters><tenths>40</tenths></scaling></defaults>");
    add_line(out, 1, "<part-list>");
    for (std::size_t part = 0; part < sheet.parts.size(); ++part) PartWriter(out, sheet, part).write_listing();
    add_line(out, 1, "</part-list>");
    for (std::size_t part = 0; part < sheet.parts.size(); ++part) PartWriter(out, sheet, part).write_music();
    return out + "</score-partwise>\n";
}

}  // namespace notebar
