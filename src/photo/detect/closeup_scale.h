#pragma once

namespace notebar {

// In pixels: the picture that the close-up network sees, and a cell's shorter side in it.
constexpr int closeup_side = 64;
constexpr float closeup_cell_size = 40;

}  // namespace notebar
