#include <fmt/format.h>

#include <fstream>
#include <map>

#include "check/alter.h"
#include "check/notation_case.h"
#include "check/table.h"
#include "photo/load/encode.h"
#include "photo/overlay/overlay.h"
#include "support/text.h"

namespace {

using namespace notebar;
using namespace notebar::check;

constexpr const char* usage = R"(usage: reading-check [OPTION VALUE]... [FOLDER]...
Reads labelled photos and boards that it paints, names each that is wrong or warned of, and prints one table,
and another of how often each confidence was right.
Each FOLDER holds photos and a labels.json; with no --altered, they are read as they are.
  --altered N     altered copies, of each photo in turn
  --painted N     painted boards
  --meaning N     painted boards with named rows; some are turned, or have two bars
  --notation N    painted staves with written notes
  --worksheets N  painted single rows, boxes, printed guides, drawn faces and magnets of the board's shade
  --rooms N       painted scenes with no board
  --seed N,...    other sets of cases, with a row each (default 1)
  --min-exact P   fail when under P percent are exact
  --max-silent P  fail when over P percent are wrong without a warning
  --keep DIR      save each case that is wrong or warned of, with its overlay
)";

void keep(const std::filesystem::path& stem, const Case& subject, const PhotoBars& read) {
    const auto save = [&](const char* ending, const Bytes& bytes) {
        std::ofstream(stem.string() + ending, std::ios::binary)
            .write(reinterpret_cast<const char*>(bytes.data()), std::ssize(bytes));
    };
    std::filesystem::create_directories(stem.parent_path());
    if (subject.file.empty()) save(".jpg", encode_jpeg(subject.pixels, 100));
    if (!read.bars.empty()) save("-overlay.jpg", encode_jpeg(draw_overlay(read.photo, read.readings, read.bars)));
}

int run(std::map<std::string, std::string> options, const std::vector<std::filesystem::path>& folders) {
    Table table;
    const auto check = [&](const std::string& group, const Case& subject, int number) {
        const Verdict verdict = table.add(group, subject);
        if (verdict.why.empty()) return;
        const std::string name = fmt::format("{}-{}", subject.name, number);
        const char* outcome = std::array{"needless", "flagged", "SILENT"}[static_cast<std::size_t>(verdict.outcome)];
        fmt::print("{:9}{}: {}\n", outcome, name, verdict.why);
        if (!options["--keep"].empty()) keep(std::filesystem::path(options["--keep"]) / name, subject, verdict.read);
    };
    const auto check_seeded = [&](const std::string& group, const std::function<Case(paint::Dice&, int)>& make) {
        for (const std::string_view seed : split(options["--seed"], ',')) {
            for (int i = 0; i < std::stoi(options["--" + group]); ++i) {
                paint::Dice dice((std::stoull(std::string(seed)) << 20U) + i);
                check(fmt::format("{}, seed {}", group, seed), make(dice, i), i);
            }
        }
    };
    std::vector<Case> labelled;
    for (const std::filesystem::path& folder : folders) {
        for (const Case& subject : labelled_cases(folder)) {
            if (options["--altered"] == "0") check((folder / "").parent_path().filename().string(), subject, 0);
            labelled.push_back(subject);
        }
    }
    if (!labelled.empty())
        check_seeded("altered", [&](paint::Dice& dice, int i) { return altered(dice, labelled[i % labelled.size()]); });
    check_seeded("painted", [](paint::Dice& dice, int) { return painted_case(dice); });
    check_seeded("meaning", [](paint::Dice& dice, int) { return meaning_case(dice); });
    check_seeded("notation", [](paint::Dice& dice, int) { return notation_case(dice); });
    check_seeded("worksheets", [](paint::Dice& dice, int) { return worksheet_case(dice); });
    check_seeded("rooms", [](paint::Dice& dice, int) { return room_case(dice); });

    const Totals all = table.all();
    if (all.cases == 0) throw std::runtime_error(std::string("nothing to check\n") + usage);
    fmt::print("\n{}", table.text());
    return 100 * all.exact >= std::stod(options["--min-exact"]) * all.cases &&
                   100 * all.silent <= std::stod(options["--max-silent"]) * all.cases
               ? 0
               : 1;
}

}  // namespace

int main(int argc, char** argv) try {
    cv::setNumThreads(0);
    std::map<std::string, std::string> options{
        {"--altered", "0"},   {"--painted", "0"},      {"--meaning", "0"}, {"--notation", "0"},   {"--seed", "1"},
        {"--min-exact", "0"}, {"--max-silent", "100"}, {"--keep", ""},     {"--worksheets", "0"}, {"--rooms", "0"}};
    std::vector<std::filesystem::path> folders;
    for (int i = 1; i < argc; ++i) {
        if (argv[i][0] != '-') {
            folders.emplace_back(argv[i]);
        } else if (const auto option = options.find(argv[i]); option != options.end() && i + 1 < argc) {
            option->second = argv[++i];
        } else {
            throw std::runtime_error(usage);
        }
    }
    return run(options, folders);
} catch (const std::exception& error) {
    std::fputs(error.what(), stderr);
    std::fputs("\n", stderr);
    return 2;
}
