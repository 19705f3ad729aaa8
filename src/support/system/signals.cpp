#include "support/system/signals.h"

#include <csignal>
#include <cstdlib>
#include <initializer_list>

// The same for every system.
namespace notebar {

void exit_at_once_on_request() {
    for (const int signal : {SIGINT, SIGTERM}) std::signal(signal, [](int) { std::_Exit(EXIT_SUCCESS); });
}

void survive_file_size_limit() {
#ifdef SIGXFSZ
    std::signal(SIGXFSZ, SIG_IGN);
#endif
}

}  // namespace notebar
