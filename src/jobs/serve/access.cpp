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
constexpr std::string_view key_letters = "0123456789abcdefghjkmnpqrstvwxyz";
constexpr std::size_t key_length = 20;

// In a time that does not tell how much of a guess was right.
bool is_same_secret(std::string_view guess, std::string_view secret) {
    unsigned differences = guess.size() == secret.size() ? 0 : 1;
    for (std::size_t i = 0; i < std::min(guess.size(), secret.size()); ++i)
        differences |= static_cast<unsigned char>(guess[i] ^ secret[i]);
    return differences == 0;
}

}  // namespace

std::string random_key() {
    std::array<unsigned char, key_length> bytes{};
    if (const std::error_code error = fill_with_secret(bytes))
        throw Failure("no random key can be made: " + system_message(error.value()));
    std::string key;
    for (const unsigned char byte : bytes) key += key_letters[byte % key_letters.size()];
    return key;
}

bool is_key(std::string_view text) {
    return text.size() == key_length && text.find_first_not_of(key_letters) == std::string_view::npos;
}

Access::Access(const std::vector<std::string>& hosts, int port, std::string key) : port_(port), key_(std::move(key)) {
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
