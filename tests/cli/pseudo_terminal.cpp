#include "cli/pseudo_terminal.h"

#include <poll.h>
#include <pty.h>
#include <sys/wait.h>
#include <unistd.h>
#include <utmp.h>

#include <array>
#include <chrono>
#include <csignal>
#include <stdexcept>
#include <utility>

namespace notebar::testing {
namespace {

constexpr std::chrono::seconds patience(20);

}  // namespace

PseudoTerminal::PseudoTerminal(const std::vector<std::string>& command, const std::filesystem::path& folder) {
    std::vector<char*> argv(command.size() + 1);
    for (size_t i = 0; i < command.size(); ++i) argv[i] = const_cast<char*>(command[i].c_str());
    const winsize size{24, 80, 0, 0};
    if (openpty(&master_, &slave_, nullptr, nullptr, &size) != 0) throw std::runtime_error("no pseudo-terminal");
    child_ = fork();
    if (child_ < 0) throw std::runtime_error("cannot start a process");
    if (child_ > 0) return;
    close(master_);
    if (login_tty(slave_) == 0 && chdir(folder.c_str()) == 0) execvp(argv[0], argv.data());
    _exit(127);
}

PseudoTerminal::~PseudoTerminal() {
    if (child_ > 0) {
        kill(child_, SIGKILL);
        waitpid(child_, nullptr, 0);
    }
    close(master_);
    close(slave_);
}

void PseudoTerminal::type(const std::string& keys) const {
    if (write(master_, keys.data(), keys.size()) < 0) throw std::runtime_error("cannot type");
}

void PseudoTerminal::signal(int number) const {
    if (child_ > 0) kill(child_, number);
}

bool PseudoTerminal::read_more(int milliseconds) {
    pollfd screen{master_, POLLIN, 0};
    std::array<char, 4096> bytes{};
    const ssize_t count = poll(&screen, 1, milliseconds) > 0 ? read(master_, bytes.data(), bytes.size()) : 0;
    if (count > 0) shown_.append(bytes.data(), count);
    return count > 0;
}

bool PseudoTerminal::shows(const std::string& text) {
    for (const auto end = std::chrono::steady_clock::now() + patience; std::chrono::steady_clock::now() < end;
         read_more(20)) {
        const size_t found = shown_.find(text, searched_);
        if (found == std::string::npos) continue;
        searched_ = found + text.size();
        return true;
    }
    return false;
}

int PseudoTerminal::wait() {
    int status = 0;
    for (const auto end = std::chrono::steady_clock::now() + patience; waitpid(child_, &status, WNOHANG) == 0;
         read_more(20)) {
        if (std::chrono::steady_clock::now() > end) throw std::runtime_error("the program does not end");
    }
    child_ = -1;
    while (read_more(20)) continue;
    return WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
}

bool PseudoTerminal::is_restored() const {
    termios modes{};
    const auto undone = [&](const char* set, const char* reset) {
        return shown_.find(reset, shown_.rfind(set)) != std::string::npos;
    };
    return tcgetattr(slave_, &modes) == 0 && (modes.c_lflag & ECHO) != 0 && (modes.c_lflag & ICANON) != 0 &&
           undone("\x1b[?1049h", "\x1b[?1049l") && undone("\x1b[?25l", "\x1b[?25h");
}

}  // namespace notebar::testing
