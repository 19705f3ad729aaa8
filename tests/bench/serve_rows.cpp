#include <fmt/format.h>

#include <array>

#include "bench/compare.h"
#include "helpers/process.h"

namespace notebar::testing {
namespace {

// `notebar serve` on a folder of so many copies of the photo, all read.
class ServedClass {
public:
    ServedClass(const Bench& bench, int photos) : dir_(bench.dir / fmt::format("class-{}", photos)) {
        std::filesystem::create_directories(dir_ / "photos");
        for (int i = 0; i < photos; ++i) std::filesystem::copy(bench.photo, dir_ / "photos" / fmt::format("{}.jpg", i));
        prepare({"sh", "-c", R"("$0" serve photos --port 0 >address 2>log & echo $! >pid
                                until [ -s address ]; do kill -0 $! || exit 1; sleep 0.05; done
                                while curl -s --noproxy '*' "$(cat address)state" | grep -q '"busy":true'; do sleep 1; done)",
                 bench.notebar},
                dir_);
    }
    ServedClass(const ServedClass&) = delete;
    ServedClass& operator=(const ServedClass&) = delete;
    ~ServedClass() { run({"sh", "-c", "kill $(cat pid)"}, dir_); }

    Command request(const std::string& path, const std::string& body = "") const {
        Command curl{"curl", "--silent", "--fail", "--noproxy", "*", first_line("address") + path};
        if (!body.empty()) curl.insert(curl.end(), {"--data-binary", body});
        return curl;
    }

    // As a page that is up to date would ask.
    Command news(const std::string& path, const std::string& body = "") const {
        return request(fmt::format("{}since={}", path, told("moment")), body);
    }

    // The first text of that name in the page's data.
    std::string told(const std::string& name) const {
        const std::string data = run(request("state?since="), dir_).out;
        const std::size_t start = data.find('"', data.find('"' + name + '"') + name.size() + 2) + 1;
        return data.substr(start, data.find('"', start) - start);
    }

    double peak_megabytes() const {
        const std::string status = contents("/proc/" + first_line("pid") + "/status");
        return std::stod(status.substr(status.find("VmHWM:") + 6)) / 1024;
    }

    double result_kilobytes() const {
        double bytes = 0;
        for (const auto& entry : std::filesystem::recursive_directory_iterator(dir_ / "photos/.notebar-serve"))
            bytes += entry.is_regular_file() ? static_cast<double>(entry.file_size()) : 0;
        return bytes / 1024;
    }

private:
    std::string first_line(const char* file) const {
        return contents(dir_ / file).substr(0, contents(dir_ / file).find('\n'));
    }

    std::filesystem::path dir_;
};

}  // namespace

void serve_rows(const Bench& bench) {
    constexpr int many = 300;
    const ServedClass small(bench, 25);
    const ServedClass large(bench, many);
    // Each of the two bodies takes back what the other did.
    const auto row = [&](const char* work, const std::string& path, const std::array<std::string, 2>& bodies) {
        const auto costs = bench.compare({large.news(path, bodies[0]), small.news(path, bodies[0]),
                                          large.news(path, bodies[1]), small.news(path, bodies[1])},
                                         9);
        print_row(fmt::format("`serve` with {} photos: {}", many, work),
                  {costs[0].milliseconds, large.peak_megabytes()}, times(costs[0], "25 photos", costs[1]), "alike");
    };
    row(fmt::format("an idle page's look, of {} bytes", run(large.news("state?"), bench.dir.path()).out.size()).c_str(),
        "state?", {});
    row("a new tempo", "choices?", {R"({"tempo": 90})", R"({"tempo": 100})"});
    row("a new scale", "choices?", {R"({"scale": "minor"})", R"({"scale": null})"});
    const auto tap = [&](const char* what) {
        return fmt::format(R"({{"do": "{}", "bar": 0, "grid": "{}", "step": 0, "row": 0}})", what, large.told("grid"));
    };
    row("a tap is saved", "change?piece=0.jpg&", {tap("add"), tap("remove")});
    fmt::print("| On disk for each of them | | {:.0f} KB | | at most 300 KB |\n", large.result_kilobytes() / many);

    auto costs = bench.compare(
        {{bench.notebar, "render", bench.photo, "-o", "out.wav"}, small.news("photos?", "@" + bench.photo.string())},
        9);
    costs[1].megabytes = small.peak_megabytes();
    print_row("Send a photo to `serve`, until its card is ready", costs[1], times(costs[1], "`render`", costs[0]),
              "under a second");
}

}  // namespace notebar::testing
