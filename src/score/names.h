#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "score/score.h"

// The words for pitches, instruments, colours and shapes. Every reader ignores letter case.
namespace notebar {

constexpr Pitch lowest_pitch{0};     // C-1
constexpr Pitch highest_pitch{127};  // G9

// With sharps: "C4", "F#4".
std::string pitch_name(Pitch pitch);
// Takes c4, C#4, Db4, F♯4, B♭3 and double signs, from C-1 to G9.
std::optional<Pitch> parse_pitch(std::string_view text);
// Equal temperament.
double hertz(Pitch pitch, double a4 = 440);

// General MIDI's name in small letters with hyphens ("music-box"); program 0 is "piano" and the kit is "drums".
std::string_view instrument_name(Instrument instrument);
// "Music box", for the head of a staff.
std::string part_name(Instrument instrument);
// Whether it is written on a staff for each hand.
bool is_keyboard(Instrument instrument);
// Takes those names with or without spaces, hyphens and brackets, and everyday ones such as "guitar".
std::optional<Instrument> parse_instrument(std::string_view text);
// What to say when parse_instrument gives nothing; it suggests the nearest name.
std::string unknown_instrument_message(std::string_view text);
// By program number.
std::span<const std::string_view> instrument_names();

// General MIDI's percussion keys, such as "snare" for D2.
std::optional<std::string_view> drum_name(Pitch key);
// Takes the words of vocabulary.txt too, unless they also name a note.
std::optional<Pitch> parse_drum(std::string_view text);
// Whether nothing damps it: a drum, a bell or a bar sounds on whatever its note's length.
bool rings_on(Instrument instrument);
// Whether striking `later` silences `ringing`: closing the hi-hat ends the open one's sound.
bool chokes(Pitch later, Pitch ringing);

// The drum's name on the kit, otherwise the pitch's: as it is written in the key, or else with a sharp.
std::string sound_name(Pitch pitch, Instrument instrument, std::optional<Key> key = {});
// A board's rows, in their own key, with spaces between.
std::string sound_names(std::span<const Pitch> pitches, Instrument instrument);

// In the order of the enumerations.
constexpr std::array<std::string_view, 9> color_names{"red",    "orange", "yellow", "green", "blue",
                                                      "purple", "black",  "white",  "gray"};
constexpr std::array<std::string_view, 5> shape_names{"circle", "square", "triangle", "diamond", "other"};

std::string_view color_name(Color color);
std::string_view shape_name(Shape shape);
std::optional<Color> parse_color(std::string_view text);
std::optional<Shape> parse_shape(std::string_view text);

}  // namespace notebar
