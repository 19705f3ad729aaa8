#include "support/system/raw_terminal.h"

#include <atomic>
#include <csignal>
#include <thread>

// No stream is a terminal, so there is no screen and no key; only the requests to end.
namespace notebar {
namespace {

// Signal handlers have to reach this, so it is global.
struct {
    std::atomic<bool> made = false;
    void (*earlier_on_interrupt)(int) = SIG_DFL;
    void (*earlier_on_terminate)(int) = SIG_DFL;
} request;

// A second one means that the run is stuck, and ends it.
void on_request_to_end(int number) {
    request.made = true;
    std::signal(number, SIG_DFL);
}

}  // namespace

RawTerminal::RawTerminal(std::optional<Stream> /*screen*/) {
    request.made = false;
    request.earlier_on_interrupt = std::signal(SIGINT, on_request_to_end);
    request.earlier_on_terminate = std::signal(SIGTERM, on_request_to_end);
}

RawTerminal::~RawTerminal() {
    std::signal(SIGINT, request.earlier_on_interrupt);
    std::signal(SIGTERM, request.earlier_on_terminate);
}

bool RawTerminal::take_again() {
    return false;
}

void RawTerminal::write(std::string_view /*text*/) {}

std::string RawTerminal::read(std::chrono::milliseconds patience) {
    std::this_thread::sleep_for(patience);
    return {};
}

bool RawTerminal::asked_to_end() const {
    return request.made;
}

}  // namespace notebar
