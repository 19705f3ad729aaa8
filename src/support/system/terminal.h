#pragma once

#include <functional>

// What lies behind the standard streams.
namespace notebar {

enum class Stream { output, errors };

bool is_terminal(Stream stream);

// Each is 0 where it is not known.
struct TerminalSize {
    int columns = 0;
    int lines = 0;
};

TerminalSize terminal_size(Stream stream);

// Drops what any library or thread prints to standard error during `work`, where the system can.
void with_errors_muted(const std::function<void()>& work);

}  // namespace notebar
