#pragma once

#include <nlohmann/json_fwd.hpp>

#include "jobs/batch/batch.h"
#include "jobs/song/song.h"

// What the page shows of a piece: the pictures, and the Card of page/types.js.
namespace notebar {

std::vector<std::filesystem::path> photos_of(const Piece& piece);

// Writes the overlays and each bar's picture, and notes them and the card in `outcome`. `song` was read from `inputs`.
void write_cards(const Piece& piece, const BatchSettings& settings, const Song& song, std::span<const Input> inputs,
                 const Arrangement& arrangement, Outcome& outcome);

// The bar as the page shows it: every note has a row, every warning a place, and no layer is there.
Bar as_on_its_card(const Bar& bar, const NoteSettings& settings);
// All of a Board that follows from such a bar, and not from its picture.
nlohmann::json board_facts(const Bar& bar, const Score& score, int transpose, NameStyle style);

// Whether both are the same grid of a photo, whatever their notes.
bool has_same_places(const Bar& one, const Bar& other);

// A picture of the photo that could not be read, if it can be shown at all.
std::vector<std::filesystem::path> write_failed_picture(const Piece& piece, const BatchSettings& settings);

// What the page tells a bar's grid and a doubt by. Neither changes with the pitches of the rows.
std::string grid_mark(const Bar& bar);
std::string doubt_mark(const Doubt& doubt, const Bar& bar);

}  // namespace notebar
