#include <fmt/format.h>

#include <fstream>
#include <map>

#include "check/alter.h"
#include "check/judge.h"
#include "photo/load/encode.h"
#include "photo/overlay/overlay.h"

namespace {

using namespace notebar;
using namespace notebar::check;

constexpr const char* usage = R"(usage: reading-check [OPTION VALUE]... [FOLDER]...
Reads altered copies of labelled photos, and boards that it paints, and counts how many come out right.
Each FOLDER holds photos and a labels.json; with no --altered, they are read as they are.
  --altered N     altered copies, of each photo in turn
  --painted N     painted boards
  --meaning N     painted boards with named rows; some are turned, or have two bars
  --seed N        another set of cases (default 1)
  --min-exact P   fail when under P percent are exact
  --max-silent P  fail when over P percent are wrong without a warning
  --keep DIR      save each case that is wrong or warned of, with its overlay
)";

struct Totals {
    int cases = 0;
    int exact = 0;
    int silent = 0;
    int needless = 0;
    int colors = 0;
    int right_colors = 0;

    void add(const Verdict& verdict) {
        ++cases;
        exact += verdict.outcome == Outcome::exact ? 1 : 0;
        silent += verdict.outcome == Outcome::silent ? 1 : 0;
        needless += verdict.outcome == Outcome::exact && !verdict.why.empty() ? 1 : 0;
        colors += verdict.colors;
        right_colors += verdict.right_colors;
    }
    double percent(int count) const { return 100.0 * count / cases; }
    void print(const std::string& title) const {
        fmt::print("{}: exact {}/{} ({:.1f}%), flagged {}, silent {} ({:.2f}%), needless warnings {}, colours {}/{}\n",
                   title, exact, cases, percent(exact), cases - exact - silent, silent, percent(silent), needless,
                   right_colors, colors);
    }
};

void keep(const std::filesystem::path& stem, const Case& subject, const Verdict& verdict) {
    const auto save = [&](const char* ending, const Bytes& bytes) {
        std::ofstream(stem.string() + ending, std::ios::binary)
            .write(reinterpret_cast<const char*>(bytes.data()), std::ssize(bytes));
    };
    std::filesystem::create_directories(stem.parent_path());
    save(".jpg", encode_jpeg(subject.pixels, 100));
    save("-overlay.jpg", encode_jpeg(draw_overlay(verdict.board.photo, verdict.board.readings, verdict.bars)));
}

int run(std::map<std::string, std::string> options, const std::vector<Case>& labelled) {
    std::map<std::string, Totals> groups;
    Totals all;
    const auto check = [&](const char* group, const Case& subject, int number) {
        const Verdict verdict = judge(subject);
        groups[group].add(verdict);
        all.add(verdict);
        if (verdict.why.empty()) return;
        const std::string name = fmt::format("{}-{}", subject.name, number);
        const char* outcome = std::array{"needless", "flagged", "SILENT"}[static_cast<std::size_t>(verdict.outcome)];
        fmt::print("{:9}{}: {}\n", outcome, name, verdict.why);
        if (!options["--keep"].empty()) keep(std::filesystem::path(options["--keep"]) / name, subject, verdict);
    };
    const std::uint64_t seed = std::stoull(options["--seed"]) << 20U;
    const int copies = labelled.empty() ? 0 : std::stoi(options["--altered"]);
    for (std::size_t i = 0; copies == 0 && i < labelled.size(); ++i) check("labelled", labelled[i], 0);
    for (int i = 0; i < copies; ++i) {
        paint::Dice dice(seed + i);
        check("altered", altered(dice, labelled[i % labelled.size()]), i);
    }
    for (int i = 0; i < std::stoi(options["--painted"]); ++i) {
        paint::Dice dice(seed + i);
        check("painted", painted_case(dice), i);
    }
    for (int i = 0; i < std::stoi(options["--meaning"]); ++i) {
        paint::Dice dice(seed + i);
        check("meaning", meaning_case(dice), i);
    }
    if (all.cases == 0) throw std::runtime_error(std::string("nothing to check\n") + usage);
    for (const auto& [group, totals] : groups) totals.print(group);
    if (groups.size() > 1) all.print("all");
    return all.percent(all.exact) >= std::stod(options["--min-exact"]) &&
                   all.percent(all.silent) <= std::stod(options["--max-silent"])
               ? 0
               : 1;
}

}  // namespace

int main(int argc, char** argv) try {
    cv::setNumThreads(0);
    std::map<std::string, std::string> options{{"--altered", "0"}, {"--painted", "0"},   {"--meaning", "0"},
                                               {"--seed", "1"},    {"--min-exact", "0"}, {"--max-silent", "100"},
                                               {"--keep", ""}};
    std::vector<Case> labelled;
    for (int i = 1; i < argc; ++i) {
        if (argv[i][0] != '-') {
            std::ranges::move(labelled_cases(argv[i]), std::back_inserter(labelled));
        } else if (const auto option = options.find(argv[i]); option != options.end() && i + 1 < argc) {
            option->second = argv[++i];
        } else {
            throw std::runtime_error(usage);
        }
    }
    return run(options, labelled);
} catch (const std::exception& error) {
    std::fputs(error.what(), stderr);
    std::fputs("\n", stderr);
    return 2;
}
