#pragma once

#include "jobs/batch/batch.h"

namespace notebar {

constexpr int usual_port = 8440;

struct ServeSettings {
    BatchSettings batch;
    std::optional<int> port;  // 0 is any free one; when absent, the usual one or else any
    bool lan = false;
    bool keep_address = false;
};

struct Serving {
    std::vector<std::string> addresses;  // the one to open first; with `lan`, the last is for this computer alone
    std::vector<std::string> qr_code;    // of the first, as lines of text, with `lan`
    Messages messages;
};

// Serves the folder's page until the process ends, which it may at any moment. `on_ready` is called once the page can
// be opened, and `on_fault` for an error that is no visitor's doing. Throws Failure when it cannot start.
[[noreturn]] void serve(ServeSettings settings, const std::function<void(const Serving&)>& on_ready,
                        const std::function<void(const std::string&)>& on_fault);

}  // namespace notebar
