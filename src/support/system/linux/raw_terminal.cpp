#include "support/system/raw_terminal.h"

#include <poll.h>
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

RawTerminal::RawTerminal(std::optional<Stream> screen) {
    tty.screen = !screen ? -1 : screen == Stream::output ? STDOUT_FILENO : STDERR_FILENO;
    tty.keyboard = isatty(STDIN_FILENO) != 0 ? STDIN_FILENO : -1;
    tty.asked_to_end = false;
    handle({SIGINT, SIGTERM, SIGHUP, SIGPIPE}, on_request_to_end);
    handle({SIGQUIT, SIGABRT, SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU}, on_fatal_signal);
    handle({SIGTSTP}, on_suspend);
    take_terminal();
}

RawTerminal::~RawTerminal() {
    give_terminal_back();
    for (const auto& [number, action] : tty.earlier_actions) sigaction(number, &action, nullptr);
}

bool RawTerminal::take_again() {
    return take_terminal();
}

void RawTerminal::write(std::string_view text) {
    if (tty.taken) put(text);
}

std::string RawTerminal::read(std::chrono::milliseconds patience) {
    pollfd keyboard{tty.taken ? tty.keyboard : -1, POLLIN, 0};
    if (poll(&keyboard, 1, static_cast<int>(patience.count())) <= 0) return {};
    std::array<char, 256> bytes{};
    const ssize_t count = ::read(tty.keyboard, bytes.data(), bytes.size());
    if (count == 0 || (count < 0 && errno == EIO)) tty.asked_to_end = true;  // the terminal has closed
    return {bytes.data(), count > 0 ? static_cast<std::size_t>(count) : 0};
}

bool RawTerminal::asked_to_end() const {
    return tty.asked_to_end;
}

}  // namespace notebar
