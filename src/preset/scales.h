#pragma once

#include <array>
#include <string_view>
#include <vector>

namespace notebar {

constexpr std::array<std::string_view, 6> scale_names{"major", "minor",    "major-pentatonic", "minor-pentatonic",
                                                      "blues", "chromatic"};

// The semitones above the first note, for scale_names[index].
inline std::vector<int> scale_semitones(size_t index) {
    const std::array<std::vector<int>, scale_names.size()> scales{{{0, 2, 4, 5, 7, 9, 11},
                                                                   {0, 2, 3, 5, 7, 8, 10},
                                                                   {0, 2, 4, 7, 9},
                                                                   {0, 3, 5, 7, 10},
                                                                   {0, 3, 5, 6, 7, 10},
                                                                   {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}}};
    return scales.at(index);
}

}  // namespace notebar
