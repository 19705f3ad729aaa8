#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "helpers/scratch.h"

// Times whole processes side by side. Machines are noisy, so every target is a ratio within one run.
namespace notebar::testing {

using Command = std::vector<std::string>;

struct Cost {
    double milliseconds = 0;  // the median, by the wall clock
    double megabytes = 0;     // the peak resident size
};

struct Bench {
    std::string notebar;
    std::filesystem::path photo;                // of 12 megapixels
    std::vector<std::filesystem::path> photos;  // that and any more, for the rows that give a range
    Scratch dir;                                // where the commands run

    // Runs the commands in turn, `rounds` times over, so that noise falls on all alike. Throws if one fails.
    std::vector<Cost> compare(const std::vector<Command>& commands, int rounds) const;
};

// One line of the Markdown table.
void print_row(const std::string& work, const Cost& cost, const std::string& ratio, const std::string& target);

// "1.42x djpeg (48.0 ms)"
std::string times(const Cost& cost, const std::string& other_name, const Cost& other);

// The groups of rows, in the table's order. A new one goes here and in process_bench.cpp.
void photo_rows(const Bench& bench);
void folder_rows(const Bench& bench);
void batch_rows(const Bench& bench);
void format_rows(const Bench& bench);
void phone_rows(const Bench& bench);
void song_rows(const Bench& bench);
void serve_rows(const Bench& bench);
void sheet_rows(const Bench& bench);
void live_rows(const Bench& bench);
void listen_rows(const Bench& bench);
void sstv_rows(const Bench& bench);

}  // namespace notebar::testing
