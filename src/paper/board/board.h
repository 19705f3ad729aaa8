#pragma once

#include <string>
#include <vector>

#include "paper/pages.h"
#include "score/note_names.h"
#include "score/note_settings.h"

namespace notebar {

// The board to print, as the preset and the flags have it.
struct BoardSettings {
    GridSettings grid;  // where it leaves the size open: that of the song's own boards, or else 8x7
    NoteSettings notes;
    bool drums = false;
    int transposed = 0;  // the --transpose already applied, which advice has to include
    NameStyle names = NameStyle::letters;
    std::optional<Key> key;  // spells the rows as sheet music would; otherwise they have sharps
};

struct PlanPage {
    int steps = 0;
    std::vector<Magnet> magnets;
};

enum class StaffClef { none, treble, bass };

// What a colour or a shape stands for, with a sample of it.
struct KeyEntry {
    Color color = Color::gray;
    Shape shape = Shape::circle;
    std::string meaning;
};

struct Plan {
    Layout layout = Layout::cells;
    std::vector<std::string> row_names;  // from the bottom
    StaffClef clef = StaffClef::none;
    std::vector<KeyEntry> key;
    std::string code;             // to print on each page, if the caller gives one
    std::vector<PlanPage> pages;  // the boards; one that is repeated is here once
    std::vector<int> order;       // of play, counting from 1; empty if each plays once
    // What makes the pages play in the song's time, when their steps are finer than a beat.
    int steps_per_beat = 1;
    std::vector<std::string> warnings;  // notes that are left out, and what would fit them
    std::vector<std::string> remarks;   // what is approximated
};

// One page with no magnets. Throws UsageError when the preset has too few pitches for the rows.
Plan blank_board(const BoardSettings& settings);

// Where the magnets go, a board a bar. Colours and shapes are chosen so that the preset reads them as the song's notes.
// A long note that has no shape of its own is a strip.
Plan plan_song(const Score& score, const BoardSettings& settings);

// More would leave cells too small for a photo of the page to be read.
constexpr int most_boards_a_page = 4;

Pages draw_plan(const Plan& plan, const std::string& title, PageFormat format, Paper paper, int boards_a_page = 1);

}  // namespace notebar
