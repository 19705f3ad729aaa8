#pragma once

#include <vector>

#include "jobs/serve/http.h"

namespace notebar {

// Throws Failure where the system has no secrets.
std::string random_key();
// Whether it is such a one.
bool is_key(std::string_view text);

// Who may ask: those who know the key, which is the first part of every path. A page from elsewhere is refused by its
// Origin, and a name that someone else has pointed at this computer by its Host.
class Access {
public:
    Access(const std::vector<std::string>& hosts, int port, std::string key);

    std::string address(const std::string& host) const;

    // The path after the key, without its first slash. Throws Refusal.
    std::string admit(const HttpRequest& request) const;

private:
    std::vector<std::string> hosts_;  // with the port
    int port_;
    std::string key_;
};

}  // namespace notebar
