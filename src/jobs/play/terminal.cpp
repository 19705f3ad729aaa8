#include "jobs/play/terminal.h"

#include <fmt/core.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <map>

namespace notebar {
namespace {

// Signal handlers have to reach this, so it is global.
struct {
    int screen = -1;
    int keyboard = -1;
    termios original{};
    std::atomic<bool> taken = false;
    std::atomic<bool> asked_to_end = false;
    std::map<int, struct sigaction> earlier_actions;
} tty;

constexpr int refresh_milliseconds = 15;
constexpr std::string_view enter_screen = "\x1b[?1049h\x1b[?25l\x1b[?7l";  // second screen, no cursor, no wrapping
constexpr std::string_view leave_screen = "\x1b[0m\x1b[?7h\x1b[?25h\x1b[?1049l";

void put(std::string_view text) {
    while (tty.screen >= 0 && !text.empty()) {
        const ssize_t written = write(tty.screen, text.data(), text.size());
        if (written < 0 && errno != EINTR) return;
        if (written > 0) text.remove_prefix(written);
    }
}

// A job in the background must leave the terminal to the shell.
bool in_foreground() {
    const pid_t owner = tcgetpgrp(tty.keyboard >= 0 ? tty.keyboard : tty.screen);
    return owner < 0 || owner == getpgrp();
}

// Returns whether it had to.
bool take_terminal() {
    if (tty.taken || !in_foreground()) return false;
    const bool has_keyboard = tty.keyboard >= 0 && tcgetattr(tty.keyboard, &tty.original) == 0;
    tty.taken = true;
    if (has_keyboard) {
        termios unbuffered = tty.original;
        unbuffered.c_lflag &= ~static_cast<tcflag_t>(ICANON | ECHO);
        unbuffered.c_iflag &= ~static_cast<tcflag_t>(IXON);
        unbuffered.c_cc[VMIN] = 1;
        tcsetattr(tty.keyboard, TCSANOW, &unbuffered);
    }
    put(enter_screen);
    return true;
}

void give_terminal_back() {
    if (!tty.taken.exchange(false)) return;
    put(leave_screen);
    if (tty.keyboard >= 0) tcsetattr(tty.keyboard, TCSANOW, &tty.original);
}

void on_fatal_signal(int number) {
    give_terminal_back();
    std::signal(number, SIG_DFL);
    std::raise(number);
}

// The first request ends the run in good order. A second Ctrl-C means that it is stuck.
void on_request_to_end(int number) {
    if (tty.asked_to_end.exchange(true) && number == SIGINT) on_fatal_signal(number);
}

void on_suspend(int /*number*/) {
    const int saved_errno = errno;
    give_terminal_back();
    std::raise(SIGSTOP);
    errno = saved_errno;
}

void handle(std::initializer_list<int> numbers, void (*handler)(int)) {
    struct sigaction action {};
    action.sa_handler = handler;
    action.sa_flags = SA_RESTART;
    for (const int number : numbers) {
        struct sigaction& earlier = tty.earlier_actions[number];
        sigaction(number, nullptr, &earlier);
        if (number != SIGHUP || earlier.sa_handler != SIG_IGN) sigaction(number, &action, nullptr);  // as under nohup
    }
}

}  // namespace

Terminal::Terminal(bool use_screen) {
    tty.screen = isatty(STDOUT_FILENO) != 0 ? STDOUT_FILENO : isatty(STDERR_FILENO) != 0 ? STDERR_FILENO : -1;
    if (!use_screen) tty.screen = -1;
    tty.keyboard = isatty(STDIN_FILENO) != 0 ? STDIN_FILENO : -1;
    tty.asked_to_end = false;
    handle({SIGINT, SIGTERM, SIGHUP, SIGPIPE}, on_request_to_end);
    handle({SIGQUIT, SIGABRT, SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU}, on_fatal_signal);
    handle({SIGTSTP}, on_suspend);
    take_terminal();
}

Terminal::~Terminal() {
    give_terminal_back();
    for (const auto& [number, action] : tty.earlier_actions) sigaction(number, &action, nullptr);
}

bool Terminal::has_screen() const {
    return tty.screen >= 0;
}

ScreenSize Terminal::size() const {
    winsize window{};
    if (ioctl(tty.screen, TIOCGWINSZ, &window) != 0 || window.ws_col == 0 || window.ws_row == 0) return {};
    return {window.ws_col, window.ws_row};
}

void Terminal::show(const std::vector<std::string>& lines) {
    const ScreenSize room = size();
    const std::size_t count = std::min<std::size_t>(lines.size(), room.lines);
    std::string text = "\x1b[H";
    for (std::size_t line = 0; line < count; ++line)
        text += fmt::format("{}\x1b[K{}", line > 0 ? "\r\n" : "", lines[line]);
    if (std::ssize(lines) < room.lines) text += "\r\n\x1b[J";
    if (tty.taken && text != shown_) put(text);
    shown_ = text;
}

std::string Terminal::keys() {
    if (take_terminal()) shown_.clear();
    pollfd keyboard{tty.taken ? tty.keyboard : -1, POLLIN, 0};
    std::array<char, 256> bytes{};
    ssize_t count = 0;
    if (poll(&keyboard, 1, refresh_milliseconds) > 0) {
        count = read(tty.keyboard, bytes.data(), bytes.size());
        if (count == 0 || (count < 0 && errno == EIO)) tty.asked_to_end = true;  // the terminal has closed
    } else {
        escape_.clear();  // it was the Escape key itself
    }

    std::string typed;
    for (const char byte : std::string_view(bytes.data(), std::max<ssize_t>(count, 0))) {
        if (byte == '\x1b' || (escape_.size() == 1 && (byte == '[' || byte == 'O')) ||
            (escape_.size() > 1 && byte < '@')) {
            escape_ = byte == '\x1b' ? "\x1b" : escape_ + byte;
            continue;
        }
        if (escape_.size() <= 1) typed += byte;
        if (escape_.size() > 1 && (byte == 'A' || byte == 'B')) typed += byte == 'A' ? '+' : '-';
        escape_.clear();
    }
    return tty.asked_to_end ? typed + 'q' : typed;
}

}  // namespace notebar
