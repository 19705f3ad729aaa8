#pragma once

// What the sign network is shown and what it tells apart. The painter labels its samples in these terms.
namespace notebar {

// In pixels, from one line of a straightened staff to the next.
constexpr float sign_space = 12;

enum class SignKind {
    note,    // a head, whether printed, drawn or cut out
    magnet,  // any other thing that stands for a note
    rest,
    treble_clef,
    bass_clef,
    other_clef,
    sharp,
    flat,
    natural,
    digit,  // of a time signature
    common_time,
    cut_time,
    bar_line,
    repeat,
    joint,  // the line or brace that ties this staff's start to the next one's
};
constexpr int sign_kind_count = static_cast<int>(SignKind::joint) + 1;

// Each is half as long as the one before.
enum class SignValue { whole, half, quarter, eighth, sixteenth };
constexpr int sign_value_count = static_cast<int>(SignValue::sixteenth) + 1;

// In spaces, from a staff's middle line to where its joint is marked.
constexpr float joint_reach = 3.5F;

}  // namespace notebar
