#include "jobs/serve/access.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "support/files.h"
#include "support/system/network.h"
#include "support/text.h"

namespace notebar {
namespace {

// 100 bits, in letters that are hard to mistake when they are typed.
std::string random_key() {
    constexpr std::string_view letters = "0123456789abcdefghjkmnpqrstvwxyz";
    std::array<unsigned char, 20> bytes{};
    if (const std::error_code error = fill_with_secret(bytes))
        throw Failure("no random key can be made: " + system_message(error.value()));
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

}  // namespace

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
