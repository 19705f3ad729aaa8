#include "support/system/network.h"

#include <arpa/inet.h>
#include <ifaddrs.h>
#include <net/if.h>
#include <poll.h>
#include <sys/random.h>
#include <sys/socket.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <memory>

namespace notebar {
namespace {

bool is_virtual_network(std::string_view name) {
    constexpr std::array starts{"docker", "br-", "virbr", "veth", "vmnet",     "vbox", "lxc",
                                "lxd",    "tun", "tap",   "wg",   "tailscale", "zt"};
    return std::ranges::any_of(starts, [&](const char* start) { return name.starts_with(start); });
}

bool becomes_ready(std::intptr_t socket, short event, std::chrono::milliseconds patience) {
    pollfd wanted{static_cast<int>(socket), event, 0};
    return patience.count() > 0 && ::poll(&wanted, 1, static_cast<int>(patience.count())) > 0;
}

}  // namespace

std::vector<std::string> network_addresses() {
    ifaddrs* first = nullptr;
    if (getifaddrs(&first) != 0) return {};
    const std::unique_ptr<ifaddrs, decltype(&freeifaddrs)> owner(first, freeifaddrs);
    std::array<std::vector<std::string>, 2> real_and_virtual;
    for (const ifaddrs* network = first; network != nullptr; network = network->ifa_next) {
        if (network->ifa_addr == nullptr || network->ifa_addr->sa_family != AF_INET ||
            (network->ifa_flags & (IFF_RUNNING | IFF_LOOPBACK)) != IFF_RUNNING)
            continue;
        std::array<char, INET_ADDRSTRLEN> text{};
        inet_ntop(AF_INET, &reinterpret_cast<const sockaddr_in*>(network->ifa_addr)->sin_addr, text.data(),
                  text.size());
        real_and_virtual.at(is_virtual_network(network->ifa_name) ? 1 : 0).emplace_back(text.data());
    }
    std::ranges::move(real_and_virtual[1], std::back_inserter(real_and_virtual[0]));
    return real_and_virtual[0];
}

std::error_code fill_with_secret(std::span<std::uint8_t> bytes) {
    return {::getentropy(bytes.data(), bytes.size()) == 0 ? 0 : errno, std::generic_category()};
}

void allow_port_reuse(std::intptr_t socket) {
    const int yes = 1;
    ::setsockopt(static_cast<int>(socket), SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
}

bool lengthen_queue(std::intptr_t socket) {
    return ::listen(static_cast<int>(socket), SOMAXCONN) == 0;
}

std::ptrdiff_t receive_bytes(std::intptr_t socket, std::span<char> bytes, std::chrono::milliseconds patience) {
    return becomes_ready(socket, POLLIN, patience) ? ::recv(static_cast<int>(socket), bytes.data(), bytes.size(), 0)
                                                   : -1;
}

std::ptrdiff_t send_bytes(std::intptr_t socket, std::span<const char> bytes, std::chrono::milliseconds patience) {
    return becomes_ready(socket, POLLOUT, patience)
               ? ::send(static_cast<int>(socket), bytes.data(), bytes.size(), MSG_NOSIGNAL)
               : -1;
}

void close_connection(std::intptr_t socket) {
    ::shutdown(static_cast<int>(socket), SHUT_RDWR);
    ::close(static_cast<int>(socket));
}

}  // namespace notebar
