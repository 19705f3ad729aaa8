#include "support/system/network.h"

namespace notebar {

std::vector<std::string> network_addresses() {
    return {};
}

// std::random_device is allowed to be predictable.
std::error_code fill_with_secret(std::span<std::uint8_t> /*bytes*/) {
    return std::make_error_code(std::errc::not_supported);
}

// A socket stays as its library made it.
void allow_port_reuse(std::intptr_t /*socket*/) {}

bool lengthen_queue(std::intptr_t /*socket*/) {
    return true;
}

std::ptrdiff_t receive_bytes(std::intptr_t /*socket*/, std::span<char> /*bytes*/,
                             std::chrono::milliseconds /*patience*/) {
    return -1;
}

std::ptrdiff_t send_bytes(std::intptr_t /*socket*/, std::span<const char> /*bytes*/,
                          std::chrono::milliseconds /*patience*/) {
    return -1;
}

void close_connection(std::intptr_t /*socket*/) {}

}  // namespace notebar
