#pragma once

#include "paper/board/board.h"

namespace notebar {

// An entry for each colour and shape that has a rule.
std::vector<KeyEntry> key_to(const NoteSettings& notes);

}  // namespace notebar
