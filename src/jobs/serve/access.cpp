#include "jobs/serve/access.h"

#include <arpa/inet.h>
#include <fmt/core.h>
#include <ifaddrs.h>
#include <net/if.h>
#include <sys/random.h>

#include <algorithm>
#include <array>

#include "support/files.h"
#include "support/text.h"

namespace notebar {
namespace {

// 100 bits, in letters that are hard to mistake when they are typed.
std::string random_key() {
    constexpr std::string_view letters = "0123456789abcdefghjkmnpqrstvwxyz";
    std::array<unsigned char, 20> bytes{};
    if (getentropy(bytes.data(), bytes.size()) != 0)
        throw Failure("no random key can be made: " + system_message(errno));
    std::string key;
    for (const unsigned char byte : bytes) key += letters[byte % letters.size()];
    return key;
}

// In a time that does not tell how much of a guess was right.
bool is_same_secret(std::string_view guess, std::string_view secret) {
    unsigned differences = guess.size() == secret.size() ? 0 : 1;
    for (std::size_t i = 0; i < std::min(guess.size(), secret.size()); ++i)
        differences |= static_cast<unsigned char>(guess[i] ^ secret[i]);
    return differences == 0;
}

bool is_virtual_network(std::string_view name) {
    return std::ranges::any_of(split("docker br- virbr veth vmnet vbox lxc lxd tun tap wg tailscale zt", ' '),
                               [&](std::string_view start) { return name.starts_with(start); });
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

Access::Access(const std::vector<std::string>& hosts, int port) : port_(port), key_(random_key()) {
    constexpr int unspoken_port = 80;
    for (const std::string& host : hosts)
        hosts_.push_back(port == unspoken_port ? host : fmt::format("{}:{}", host, port));
}

std::string Access::address(const std::string& host) const {
    return fmt::format("http://{}:{}/{}/", host, port_, key_);
}

std::string Access::admit(const HttpRequest& request) const {
    const std::string host = lowercase(request.host);
    if (std::ranges::count(hosts_, host) == 0 || (request.origin && *request.origin != "http://" + host))
        throw Refusal(HttpStatus::forbidden, "This request comes from another site, or by another name.");
    const std::string_view path = request.path;
    const std::string start = "/" + key_ + "/";
    if (!is_same_secret(path.substr(0, start.size()), start)) {
        throw Refusal(
            HttpStatus::forbidden,
            "This address is incomplete or out of date. Open the one that notebar serve shows, with its last slash.");
    }
    return std::string(path.substr(start.size()));
}

}  // namespace notebar
