#include <fmt/format.h>

#include "bench/compare.h"
#include "helpers/process.h"

namespace notebar::testing {

void serve_rows(const Bench& bench) {
    prepare({"sh", "-c", R"(mkdir class; "$0" serve class --port 0 >address 2>log & echo $! >pid
                            until [ -s address ]; do kill -0 $! || exit 1; sleep 0.05; done)",
             bench.notebar},
            bench.dir.path());
    const auto first_line = [&](const char* file) {
        return contents(bench.dir / file).substr(0, contents(bench.dir / file).find('\n'));
    };
    const Command upload{"curl",
                         "--silent",
                         "--fail",
                         "--noproxy",
                         "*",
                         "--data-binary",
                         "@" + bench.photo.string(),
                         first_line("address") + "photos"};
    std::vector<Cost> costs;
    try {
        costs = bench.compare({{bench.notebar, "render", bench.photo, "-o", "out.wav"}, upload}, 9);
        const std::string status = contents("/proc/" + first_line("pid") + "/status");
        costs[1].megabytes = std::stod(status.substr(status.find("VmHWM:") + 6)) / 1024;
    } catch (const std::exception& error) {
        fmt::print(stderr, "{}\n", error.what());
    }
    prepare({"sh", "-c", "kill $(cat pid)"}, bench.dir.path());
    print_row("Send that photo to `serve`, until its card and audio are ready", costs.at(1),
              times(costs[1], "`render`", costs[0]), "under a second");
}

}  // namespace notebar::testing
