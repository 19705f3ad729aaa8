#include "jobs/play/terminal.h"

#include <fmt/format.h>

namespace notebar {
namespace {

constexpr std::chrono::milliseconds refresh_time(15);

std::optional<Stream> stream_to_a_terminal() {
    for (const Stream stream : {Stream::output, Stream::errors}) {
        if (is_terminal(stream)) return stream;
    }
    return std::nullopt;
}

}  // namespace

Terminal::Terminal(bool use_screen) : screen_(use_screen ? stream_to_a_terminal() : std::nullopt), raw_(screen_) {}

ScreenSize Terminal::size() const {
    const auto [columns, lines] = screen_ ? terminal_size(*screen_) : TerminalSize();
    return columns > 0 && lines > 0 ? ScreenSize{columns, lines} : ScreenSize();
}

void Terminal::show(const std::vector<std::string>& lines) {
    const ScreenSize room = size();
    const std::size_t count = std::min<std::size_t>(lines.size(), room.lines);
    std::string text = "\x1b[H";
    for (std::size_t line = 0; line < count; ++line)
        text += fmt::format("{}\x1b[K{}", line > 0 ? "\r\n" : "", lines[line]);
    if (std::ssize(lines) < room.lines) text += "\r\n\x1b[J";
    if (text != shown_) raw_.write(text);
    shown_ = text;
}

std::string Terminal::keys() {
    if (raw_.take_again()) shown_.clear();
    const std::string bytes = raw_.read(refresh_time);
    if (bytes.empty()) escape_.clear();  // it was the Escape key itself

    std::string typed;
    for (const char byte : bytes) {
        if (byte == '\x1b' || (escape_.size() == 1 && (byte == '[' || byte == 'O')) ||
            (escape_.size() > 1 && byte < '@')) {
            escape_ = byte == '\x1b' ? "\x1b" : escape_ + byte;
            continue;
        }
        if (escape_.size() <= 1) typed += byte;
        if (escape_.size() > 1 && (byte == 'A' || byte == 'B')) typed += byte == 'A' ? '+' : '-';
        escape_.clear();
    }
    return raw_.asked_to_end() ? typed + 'q' : typed;
}

}  // namespace notebar
