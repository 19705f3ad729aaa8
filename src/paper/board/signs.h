#pragma once

#include "paper/board/board.h"
#include "paper/board/painter.h"

// The pictures on a printed board, apart from its lines.
namespace notebar {

// A strip reaches `length` beyond `centre`, to the right.
Token token_for(const Magnet& magnet, PagePoint centre, double radius, double length = 0);

// `start` is the left end of the staff's top line.
void draw_clef(Drawing& drawing, StaffClef clef, PagePoint start, double space);
constexpr double clef_spaces = 3.4;  // of room that it takes

// The key's entries, in rows that end at `bottom`. Returns the height that they take.
double draw_key(Drawing& drawing, const std::vector<KeyEntry>& key, double left, double width, double bottom);

}  // namespace notebar
