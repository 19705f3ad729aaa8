#include "preset/board_code.h"

#include <gmock/gmock.h>

#include "helpers/scratch.h"
#include "score/note_names.h"

namespace notebar::testing {
using namespace ::testing;

TEST(BoardCode, NamesAShippedPresetAndSpellsOutAnother) {
    EXPECT_EQ(board_code(load_preset("band"), 7), "notebar:1:cells:band");
    const Preset own = parse_preset(as_byte_view(
        R"({"grid": {"layout": "lines"}, "pitches": "la do re", "tempo": 90, "colors": {"red": {"instrument": "music box"}}})"));
    const Preset read = with_board_code({}, board_code(own, 3));
    EXPECT_EQ(row_pitches(read.notes.pitches), parse_notes_flag("A3 C4 D4").pitches);
    EXPECT_EQ(read.notes.colors, own.notes.colors);
    EXPECT_EQ(read.song, own.song);
    EXPECT_EQ(read.grid.layout, Layout::lines);
}

TEST(BoardCode, YieldsToWhatWasAskedForAndKeepsAKitWithItsRows) {
    const Preset asked = with_board_code(load_preset("pentatonic"), "notebar:1:cells:drums");
    EXPECT_EQ(asked.notes, load_preset("pentatonic").notes);
    EXPECT_EQ(asked.song.instrument, std::nullopt);
    EXPECT_EQ(with_board_code({}, "notebar:1:cells:drums").song.instrument, (Instrument{0, true}));
}

TEST(BoardCode, NeverOpensAFileOrSetsMoreThanTheBoardsMeaning) {
    const Scratch dir;
    const std::string file = dir.write("mine.json", "{}");
    EXPECT_THAT(error_of([&] { with_board_code({}, "notebar:1:cells:" + file); }), Not(IsEmpty()));
    const Preset read =
        with_board_code({}, R"(notebar:1:cells:{"audio":{"gain_db":60},"grid":{"rotate":90,"steps":2}})");
    EXPECT_EQ(read.audio, AudioSettings{});
    EXPECT_EQ(read.grid, GridSettings{Layout::cells});
    EXPECT_THAT(error_of([] { with_board_code({}, "notebar:2:x"); }), HasSubstr("update notebar"));
}

}  // namespace notebar::testing
