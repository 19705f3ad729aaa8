#pragma once

#include "photo/code/seen_code.h"
#include "preset/preset.h"

// What a printed board says of itself, in a small code: its layout, and what its rows, colours and shapes mean.
// "notebar:1:cells:band" names a shipped preset; otherwise a preset's JSON follows. It never names a file.
namespace notebar {

// In characters. A longer one would be too fine for a photo of the whole page.
constexpr std::size_t longest_board_code = 600;

// For a board of this many rows.
std::string board_code(const Preset& preset, int rows);

bool is_board_code(std::string_view text);

// `asked`, with what it leaves open taken from the code. Throws Failure when the code cannot be understood.
Preset with_board_code(Preset asked, std::string_view code);

struct CodedPreset {
    Preset preset;
    std::optional<SeenCode> code;  // that was followed
    std::vector<Doubt> doubts;
};

// The same with the first of a photo's codes that is a board's. One that cannot be followed is a doubt.
CodedPreset with_board_codes(const Preset& asked, std::span<const SeenCode> codes);

}  // namespace notebar
