#include "support/system/terminal.h"

// Every stream is taken for a file, and so gets plain lines.
namespace notebar {

bool is_terminal(Stream /*stream*/) {
    return false;
}

TerminalSize terminal_size(Stream /*stream*/) {
    return {};
}

void with_errors_muted(const std::function<void()>& work) {
    work();
}

}  // namespace notebar
