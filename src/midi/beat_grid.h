#pragma once

#include <span>
#include <vector>

// Which sixteenth, triplet or finer part of a beat a played note is meant for. Played times are in quarter notes.
namespace notebar::smf {

// Written times count these. They hold sixty-fourths and their triplets.
constexpr int parts_a_quarter = 48;

// How far the starts usually lie from where they are meant: next to nothing in a file that a program wrote.
double unevenness(std::span<const double> starts);

// For the rising starts of one part. Each beat takes the plainest division that explains its notes; notes that are
// rolled or all but together stay a chord.
std::vector<int> snapped_starts(std::span<const double> starts, double unevenness);

}  // namespace notebar::smf
