#pragma once

#include "paint/piece.h"
#include "paint/surface.h"

// Boards on which a magnet looks like none, or something else looks like one. Chance alone makes too few of them.
namespace notebar::paint {

enum class LookAlike {
    none,
    pale_magnets,  // of the board's own colour, which only a thin shadow shows
    hollows,       // moulded cells, which look like square magnets
    pencil,        // hardly stronger than the paper's squares, which look like colouring
    dark_rings,    // rims of caps, which look drawn
    lettering,     // writing in the cells, which looks like letter magnets
    dark_magnets,  // on a dark board, or on its dark squares
    guides,        // a worksheet's rings and letters, which look like pieces or marks
    faces,         // drawn in the cells, which look like magnets with faces
    pegboard,      // holes in rows, which look like a grid or like notes
    low_sun,       // shadows as large as the stones
};

// Each does nothing for a kind that it has no part in.
void suit_surface(Dice& dice, LookAlike kind, Surface& surface);
void paint_under_lines(Dice& dice, LookAlike kind, Canvas& canvas, const Surface& surface, const Ruling& ruling);
void suit_pieces(Dice& dice, LookAlike kind, const Surface& surface, std::vector<Piece>& pieces, Viewpoint& view);

}  // namespace notebar::paint
