#include "bench/compare.h"

#include <fmt/format.h>

#include <algorithm>

#include "helpers/process.h"

namespace notebar::testing {

std::vector<Cost> Bench::compare(const std::vector<Command>& commands, int rounds) const {
    std::vector<Cost> costs(commands.size());
    std::vector<std::vector<double>> seconds(commands.size());
    for (int round = 0; round < rounds; ++round) {
        for (size_t i = 0; i < commands.size(); ++i) {
            const Finished finished = run(commands[i], dir.path());
            if (finished.status != 0) throw std::runtime_error(commands[i][0] + " failed: " + finished.err);
            seconds[i].push_back(finished.seconds);
            costs[i].megabytes = std::max(costs[i].megabytes, finished.peak_megabytes);
        }
    }
    for (size_t i = 0; i < commands.size(); ++i) {
        std::ranges::sort(seconds[i]);
        costs[i].milliseconds = 1000 * seconds[i][rounds / 2];
    }
    return costs;
}

void print_row(const std::string& work, const Cost& cost, const std::string& ratio, const std::string& target) {
    fmt::print("| {} | {:.1f} ms | {:.0f} MB | {} | {} |\n", work, cost.milliseconds, cost.megabytes, ratio, target);
    std::fflush(stdout);
}

std::string times(const Cost& cost, const std::string& other_name, const Cost& other) {
    return fmt::format("{:.2f}x {} ({:.1f} ms)", cost.milliseconds / other.milliseconds, other_name,
                       other.milliseconds);
}

}  // namespace notebar::testing
