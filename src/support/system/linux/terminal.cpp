#include "support/system/terminal.h"

#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>

namespace notebar {
namespace {

int descriptor_of(Stream stream) {
    return stream == Stream::output ? STDOUT_FILENO : STDERR_FILENO;
}

class MutedErrors {
public:
    MutedErrors() : saved_(fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 0)) {
        const int nowhere = open("/dev/null", O_WRONLY | O_CLOEXEC);
        if (saved_ >= 0) dup2(nowhere, STDERR_FILENO);
        close(nowhere);
    }
    MutedErrors(const MutedErrors&) = delete;
    MutedErrors& operator=(const MutedErrors&) = delete;
    ~MutedErrors() {
        dup2(saved_, STDERR_FILENO);
        close(saved_);
    }

private:
    int saved_;
};

}  // namespace

bool is_terminal(Stream stream) {
    return ::isatty(descriptor_of(stream)) != 0;
}

TerminalSize terminal_size(Stream stream) {
    winsize window{};
    if (::ioctl(descriptor_of(stream), TIOCGWINSZ, &window) != 0) return {};
    return {window.ws_col, window.ws_row};
}

void with_errors_muted(const std::function<void()>& work) {
    const MutedErrors muted;
    work();
}

}  // namespace notebar
