#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "score/names.h"
#include "score/plain_letters.h"
#include "score/vocabulary.h"
#include "support/text.h"

namespace notebar {
namespace {

// clang-format off
constexpr std::array<std::string_view, 128> program_names{
    "piano", "bright-acoustic-piano", "electric-grand-piano", "honky-tonk-piano", "electric-piano-1",
    "electric-piano-2", "harpsichord", "clavinet", "celesta", "glockenspiel", "music-box", "vibraphone", "marimba",
    "xylophone", "tubular-bells", "dulcimer", "drawbar-organ", "percussive-organ", "rock-organ", "church-organ",
    "reed-organ", "accordion", "harmonica", "tango-accordion", "acoustic-guitar-nylon", "acoustic-guitar-steel",
    "electric-guitar-jazz", "electric-guitar-clean", "electric-guitar-muted", "overdriven-guitar",
    "distortion-guitar", "guitar-harmonics", "acoustic-bass", "electric-bass-finger", "electric-bass-pick",
    "fretless-bass", "slap-bass-1", "slap-bass-2", "synth-bass-1", "synth-bass-2", "violin", "viola", "cello",
    "contrabass", "tremolo-strings", "pizzicato-strings", "orchestral-harp", "timpani", "string-ensemble-1",
    "string-ensemble-2", "synth-strings-1", "synth-strings-2", "choir-aahs", "voice-oohs", "synth-voice",
    "orchestra-hit", "trumpet", "trombone", "tuba", "muted-trumpet", "french-horn", "brass-section",
    "synth-brass-1", "synth-brass-2", "soprano-sax", "alto-sax", "tenor-sax", "baritone-sax", "oboe",
    "english-horn", "bassoon", "clarinet", "piccolo", "flute", "recorder", "pan-flute", "blown-bottle",
    "shakuhachi", "whistle", "ocarina", "lead-1-square", "lead-2-sawtooth", "lead-3-calliope", "lead-4-chiff",
    "lead-5-charang", "lead-6-voice", "lead-7-fifths", "lead-8-bass-lead", "pad-1-new-age", "pad-2-warm",
    "pad-3-polysynth", "pad-4-choir", "pad-5-bowed", "pad-6-metallic", "pad-7-halo", "pad-8-sweep", "fx-1-rain",
    "fx-2-soundtrack", "fx-3-crystal", "fx-4-atmosphere", "fx-5-brightness", "fx-6-goblins", "fx-7-echoes",
    "fx-8-sci-fi", "sitar", "banjo", "shamisen", "koto", "kalimba", "bagpipe", "fiddle", "shanai", "tinkle-bell",
    "agogo", "steel-drums", "woodblock", "taiko-drum", "melodic-tom", "synth-drum", "reverse-cymbal",
    "guitar-fret-noise", "breath-noise", "seashore", "bird-tweet", "telephone-ring", "helicopter", "applause",
    "gunshot",
};

constexpr int first_drum_key = 35;
constexpr std::array<std::string_view, 47> drum_names{
    "acoustic-bass-drum", "kick", "side-stick", "snare", "hand-clap", "electric-snare", "low-floor-tom",
    "closed-hi-hat", "high-floor-tom", "pedal-hi-hat", "low-tom", "open-hi-hat", "low-mid-tom", "hi-mid-tom",
    "crash-cymbal", "high-tom", "ride-cymbal", "chinese-cymbal", "ride-bell", "tambourine", "splash-cymbal",
    "cowbell", "crash-cymbal-2", "vibraslap", "ride-cymbal-2", "hi-bongo", "low-bongo", "mute-hi-conga",
    "open-hi-conga", "low-conga", "high-timbale", "low-timbale", "high-agogo", "low-agogo", "cabasa", "maracas",
    "short-whistle", "long-whistle", "short-guiro", "long-guiro", "claves", "hi-wood-block", "low-wood-block",
    "mute-cuica", "open-cuica", "mute-triangle", "open-triangle",
};
// clang-format on

constexpr std::string_view kit_name = "drums";

// Everyday names, and the standard's own where ours is shorter.
struct Alias {
    std::string_view name;
    std::string_view meaning;
};

constexpr auto instrument_aliases = std::to_array<Alias>({
    {"acoustic-grand-piano", "piano"},
    {"grand-piano", "piano"},
    {"electric-piano", "electric-piano-1"},
    {"clavi", "clavinet"},
    {"bells", "tubular-bells"},
    {"organ", "drawbar-organ"},
    {"guitar", "acoustic-guitar-nylon"},
    {"acoustic-guitar", "acoustic-guitar-nylon"},
    {"electric-guitar", "electric-guitar-clean"},
    {"bass", "acoustic-bass"},
    {"electric-bass", "electric-bass-finger"},
    {"double-bass", "contrabass"},
    {"harp", "orchestral-harp"},
    {"strings", "string-ensemble-1"},
    {"choir", "choir-aahs"},
    {"horn", "french-horn"},
    {"brass", "brass-section"},
    {"sax", "alto-sax"},
    {"saxophone", "alto-sax"},
    {"drum-kit", kit_name},
    {"percussion", kit_name},
});

std::string_view without_alias(std::string_view text, std::span<const Alias> aliases) {
    const auto alias = std::ranges::find(aliases, name_key(text), [](const Alias& a) { return name_key(a.name); });
    return alias == aliases.end() ? text : alias->meaning;
}

}  // namespace

std::string_view instrument_name(Instrument instrument) {
    return instrument.drums ? kit_name : program_names.at(instrument.program);
}

std::optional<Instrument> parse_instrument(std::string_view text) {
    const std::string_view name = without_alias(text, instrument_aliases);
    if (name_key(name) == kit_name) return Instrument{.drums = true};
    if (const auto program = find_name(name, program_names)) return Instrument{static_cast<int>(*program)};
    return std::nullopt;
}

std::string unknown_instrument_message(std::string_view text) {
    std::vector<std::string_view> names(program_names.begin(), program_names.end());
    names.push_back(kit_name);
    for (const Alias& alias : instrument_aliases) names.push_back(alias.name);
    return fmt::format("{} is no instrument; did you mean \"{}\"? `notebar presets --instruments` lists them",
                       in_quotes(text), nearest_name(text, names));
}

std::span<const std::string_view> instrument_names() {
    return program_names;
}

std::optional<std::string_view> drum_name(Pitch key) {
    const int index = key.midi - first_drum_key;
    if (index < 0 || index >= std::ssize(drum_names)) return std::nullopt;
    return drum_names[index];
}

std::optional<Pitch> parse_drum(std::string_view text) {
    const std::u32string letters = plain_letters(text);
    for (const NameSystem& system : vocabulary()) {
        if (const auto name = system.meaning_of(letters))
            return name->is_drum ? std::optional(Pitch{name->semitones}) : std::nullopt;
    }
    return std::nullopt;
}

std::string part_name(Instrument instrument) {
    std::string name(instrument_name(instrument));
    std::ranges::replace(name, '-', ' ');
    name.front() = static_cast<char>(std::toupper(name.front()));
    return name;
}

bool is_keyboard(Instrument instrument) {
    // Pianos, the celesta, organs and the accordion, and the harp.
    const int program = instrument.program;
    return !instrument.drums && (program <= 8 || (program >= 16 && program <= 21) || program == 46);
}

}  // namespace notebar
