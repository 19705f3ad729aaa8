#include "cli/progress.h"

#include <fmt/format.h>

#include <cmath>
#include <cstdio>

#include "jobs/batch/report.h"
#include "support/system/terminal.h"

namespace notebar {
namespace {

bool can_redraw_a_line() {
    const char* terminal = std::getenv("TERM");
    return is_terminal(Stream::errors) && !(terminal && std::string_view(terminal) == "dumb");
}

}  // namespace

Progress::Progress(size_t total, const Console& console)
    : console_(console), has_bar_(!console.quiet && can_redraw_a_line()), total_(total) {
    draw_bar();
}

void Progress::add(const Outcome& outcome) {
    ++done_;
    worked_ += outcome.up_to_date ? 0 : 1;
    const std::string name = outcome.name.string() + ": ";
    erase_bar();
    if (!has_bar_) {
        console_.notice(fmt::format("[{}/{}] {}{}{}", done_, total_, name, status_name(outcome.status()),
                                    outcome.up_to_date ? ", up to date" : ""));
    }
    for (const std::string& timing : outcome.timings) console_.timing(name + timing);
    for (const std::string& notice : outcome.notices) console_.notice(name + notice);
    for (const std::string& warning : outcome.warnings) Console::warning(name + warning);
    if (!outcome.error.empty()) Console::error(name + outcome.error);
    draw_bar();
}

void Progress::draw_bar() const {
    if (!has_bar_) return;
    std::string status = fmt::format(" {}/{}", done_, total_);
    if (worked_ > 0) {
        const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start_;
        const long left = std::lround(std::ceil(taken.count() / worked_ * (total_ - done_)));
        status += fmt::format(", {}:{:02} left", left / 60, left % 60);
    }
    // A line that wrapped could not be drawn over.
    constexpr int widest_bar = 40;
    constexpr int room_for_status = 28;
    const int columns = terminal_size(Stream::errors).columns;
    const size_t width = columns > 0 ? std::clamp(columns - room_for_status, 0, widest_bar) : widest_bar;
    std::fputs(fmt::format("[{:<{}}]{}", std::string(width * done_ / total_, '#'), width, status).c_str(), stderr);
}

void Progress::erase_bar() const {
    if (has_bar_) std::fputs("\r\x1b[K", stderr);
}

}  // namespace notebar
