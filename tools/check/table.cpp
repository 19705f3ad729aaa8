#include "check/table.h"

#include <fmt/format.h>

#include <algorithm>
#include <ctime>

#include "photo/network/network.h"

namespace notebar::check {

Verdict Table::add(const std::string& group, const Case& subject) {
    const long long runs = network_runs();
    const std::clock_t start = std::clock();
    Verdict verdict = judge(subject);
    const double seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;

    auto row = std::ranges::find(rows_, group, &std::pair<std::string, Totals>::first);
    if (row == rows_.end()) row = rows_.insert(row, {group, {}});
    for (Totals* totals : {&row->second, &all_}) {
        ++totals->cases;
        totals->exact += verdict.outcome == Outcome::exact ? 1 : 0;
        totals->silent += verdict.outcome == Outcome::silent ? 1 : 0;
        totals->needless += verdict.outcome == Outcome::exact && !verdict.why.empty() ? 1 : 0;
        totals->colors += verdict.colors;
        totals->right_colors += verdict.right_colors;
        totals->network_runs += network_runs() - runs;
        totals->seconds += seconds;
    }
    for (const Claim& claim : verdict.claims) calibration_.add(claim);
    return verdict;
}

std::string Table::text() const {
    std::string text;
    const auto add_line = [&](const auto&... cells) {
        text += fmt::format("| {:20} | {:>9} | {:>6} | {:>8} | {:>11} | {:>12} | {:>10} |\n", cells...);
    };
    const auto add_row = [&](const std::string& group, const Totals& totals) {
        add_line(group, fmt::format("{}/{}", totals.exact, totals.cases), totals.silent, totals.needless,
                 fmt::format("{}/{}", totals.right_colors, totals.colors),
                 fmt::format("{:.1f}", static_cast<double>(totals.network_runs) / totals.cases),
                 fmt::format("{:.0f}", 1000 * totals.seconds / totals.cases));
    };
    add_line("Cases", "Exact", "Silent", "Needless", "Colours", "Runs a photo", "ms a photo");
    add_line("---", "--:", "--:", "--:", "--:", "--:", "--:");
    for (const auto& [group, totals] : rows_) add_row(group, totals);
    if (rows_.size() > 1) add_row("all", all_);
    return text + "\n" + calibration_.text();
}

}  // namespace notebar::check
