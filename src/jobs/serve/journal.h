#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <vector>

namespace notebar {

// The parts of the page's data, each with the moment at which it last changed, so that a page is sent only what it
// lacks. Not for two threads at once.
class Journal {
public:
    Journal();

    // `write` gives the part's JSON, and is called only when `stamp` is another than last time.
    void note(const std::string& name, const std::string& stamp, const std::function<std::string()>& write);
    // Forgets the parts that were not noted since this was last called.
    void close_round();

    std::string moment() const { return run_ + std::to_string(changes_); }
    // Names and JSON; all of them for a moment of another run of the server.
    std::vector<std::pair<std::string, std::string>> changed_since(const std::string& moment) const;

private:
    struct Part {
        std::string stamp;
        std::string json;
        int changed = 0;
        bool noted = false;
    };

    std::string run_;
    int changes_ = 0;
    std::map<std::string, Part> parts_;
};

}  // namespace notebar
