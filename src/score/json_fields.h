#pragma once

#include "score/arrange.h"
#include "support/json.h"

// The values that scores and presets both hold.
namespace notebar {

Pitch read_pitch(const JsonValue& value);  // a pitch's or a drum's name
Instrument read_instrument(const JsonValue& value);
SongSettings read_song_settings(const JsonValue& object);
// 0, 90, 180 or 270.
int read_quarter_turn(const JsonValue& value);
Corners read_corners(const JsonValue& value);
std::string corners_json(const Corners& corners);

}  // namespace notebar
