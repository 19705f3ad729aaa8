#pragma once

#include <chrono>
#include <cstdint>
#include <span>
#include <string>
#include <system_error>
#include <vector>

// What a server needs beyond its HTTP library.
namespace notebar {

// This computer's IPv4 addresses on its networks; the one that phones most likely share comes first.
std::vector<std::string> network_addresses();

// Bytes that nobody can guess, for a key; at most 256.
std::error_code fill_with_secret(std::span<std::uint8_t> bytes);

// Before binding: lets the socket have a port that an ended server has just left, but not one that is in use.
void allow_port_reuse(std::intptr_t socket);

// After binding: lets as many connections wait as the system allows. False if the socket can no longer listen.
bool lengthen_queue(std::intptr_t socket);

// Each waits at most so long, and gives the number of bytes, 0 at the end of what is sent, or -1.
std::ptrdiff_t receive_bytes(std::intptr_t socket, std::span<char> bytes, std::chrono::milliseconds patience);
std::ptrdiff_t send_bytes(std::intptr_t socket, std::span<const char> bytes, std::chrono::milliseconds patience);
void close_connection(std::intptr_t socket);

}  // namespace notebar
