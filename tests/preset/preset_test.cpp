#include "preset/preset.h"

#include <gmock/gmock.h>

#include "helpers/scratch.h"
#include "score/names.h"

namespace notebar::testing {
using namespace ::testing;
namespace {

Preset preset_of(std::string_view text) {
    return parse_preset(as_byte_view(text));
}

std::string first_rows(const Preset& preset, size_t count) {
    std::string names;
    for (size_t row = 0; row < count; ++row)
        names += (row ? " " : "") + pitch_name(row_pitches(preset.notes.pitches).at(row));
    return names;
}

}  // namespace

TEST(Presets, EveryFileIsCompiledInAndPrintsBackTheSame) {
    std::set<std::string> files;
    for (const ShippedPreset& shipped : shipped_presets()) {
        const std::string name(shipped.name);
        files.insert(name + ".json");
        const Preset preset = load_preset(name);
        Preset printed = preset_of(preset_json(preset));
        printed.song = preset.song;  // which printing fills in
        EXPECT_EQ(printed, preset) << name;
    }
    EXPECT_EQ(files, names_in(fixture("../presets")));
}

TEST(Presets, MissingKeysFallBackToTheDefaultPreset) {
    Preset empty = preset_of("{}");
    empty.description = load_preset("default").description;
    EXPECT_EQ(preset_json(empty), contents(fixture("../presets/default.json")));
}

TEST(Presets, RowsHaveTheirTextbookPitches) {
    const auto scale = [](const std::string& name) {
        return preset_of(R"({"pitches": {"lowest": "a3", "scale": )" + name + "}}");
    };
    EXPECT_EQ(first_rows({}, 8), "C4 D4 E4 F4 G4 A4 B4 C5");
    EXPECT_EQ(first_rows(load_preset("Pentatonic"), 7), "C4 D4 E4 G4 A4 C5 D5");
    EXPECT_EQ(first_rows(load_preset("chromatic"), 3), "C4 C#4 D4");
    EXPECT_EQ(first_rows(load_preset("treble"), 13), "C4 D4 E4 F4 G4 A4 B4 C5 D5 E5 F5 G5 A5");
    EXPECT_EQ(first_rows(load_preset("bass"), 13), "E2 F2 G2 A2 B2 C3 D3 E3 F3 G3 A3 B3 C4");
    EXPECT_EQ(first_rows(load_preset("drums"), 3), "C2 D2 F#2");
    EXPECT_EQ(first_rows(scale("\"MINOR\""), 7), "A3 B3 C4 D4 E4 F4 G4");
    EXPECT_EQ(first_rows(scale("\"minor_pentatonic\""), 6), "A3 C4 D4 E4 G4 A4");
    EXPECT_EQ(first_rows(scale("\"blues\""), 6), "A3 C4 D4 D#4 E4 G4");
    EXPECT_EQ(first_rows(scale("[0, 7]"), 3), "A3 E4 A4");
}

TEST(Presets, TheKeptPresetOfFormat1StillOpens) {
    Preset expected{"Every key of format 1",
                    {Layout::lines, 9, {}, Corners{{{10, 20}, {900, 20}, {900, 700}, {10, 700}}}, 90},
                    {Scale{{57}, {0, 2, 3, 5, 7, 8, 10}},
                     {{Color::blue, {Instrument{73}, 1}}, {Color::white, {.ignore = true}}},
                     {{Shape::square, {.length = 2, .velocity = 127}}}},
                    {96, 2, Instrument{40}},
                    {48000, 1, -3, false, 0.25, false}};
    // A preset that names pitches keeps them, whatever is written on the board.
    expected.notes.source = PitchSource::preset;
    expected.notes.follow_labels = false;
    EXPECT_EQ(load_preset(fixture("format-1/preset.json")), expected);
    EXPECT_EQ(preset_of(preset_json(expected)), expected);
}

TEST(Presets, AMistakeSaysWhereItIsAndWhatWasExpected) {
    const std::vector<std::pair<const char*, const char*>> mistakes{
        {R"({"tempi": 90})", R"(line 1: "tempi" is an unknown key; did you mean "tempo"?)"},
        {R"({"audio": {"gain": 3}})", R"("audio.gain" is an unknown key; did you mean "gain_db"?)"},
        {R"({"colors": {"bleu": {}}})", R"(did you mean "blue"?)"},
        {R"({"colors": {"gray": {}, "grey": {}}})", "given twice"},
        {R"({"tempo": 0})", R"("tempo" is 0; expected a number from 10 to 1000)"},
        {R"({"grid": {"rotate": 45}})", "expected 0, 90, 180 or 270"},
        {R"({"grid": {"corners": [0, 0, 0, 9, 9, 9, 9, 0]}})", "clockwise"},
        {R"({"pitches": ["C4", "J4"]})", R"("pitches[1]" is "J4")"},
        {R"({"pitches": {"scale": [0, 4, 2]}})", R"("pitches.scale[2]" is 2)"},
        {"[]", "expected an object"}};
    for (const auto& mistake : mistakes) {
        EXPECT_THAT(error_of<UsageError>([&] { preset_of(mistake.first); }), HasSubstr(mistake.second));
    }
    EXPECT_THAT(error_of<UsageError>([] { load_preset("clasic"); }), HasSubstr("did you mean \"classic\""));
}

}  // namespace notebar::testing
