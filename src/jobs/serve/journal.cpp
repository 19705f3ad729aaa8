#include "jobs/serve/journal.h"

#include <chrono>
#include <utility>

#include "support/text.h"

namespace notebar {

Journal::Journal() : run_(std::to_string(std::chrono::system_clock::now().time_since_epoch().count()) + "-") {}

void Journal::note(const std::string& name, const std::string& stamp, const std::function<std::string()>& write) {
    Part& part = parts_[name];
    part.noted = true;
    if (part.changed > 0 && part.stamp == stamp) return;
    std::string json = write();
    part.stamp = stamp;
    if (json != part.json) part = {stamp, std::move(json), ++changes_, true};
}

void Journal::close_round() {
    for (auto part = parts_.begin(); part != parts_.end();)
        part = std::exchange(part->second.noted, false) ? std::next(part) : parts_.erase(part);
}

std::vector<std::pair<std::string, std::string>> Journal::changed_since(const std::string& moment) const {
    const int known = moment.starts_with(run_) ? parse_integer(moment.substr(run_.size())).value_or(0) : 0;
    std::vector<std::pair<std::string, std::string>> changed;
    for (const auto& [name, part] : parts_) {
        if (part.changed > known) changed.emplace_back(name, part.json);
    }
    return changed;
}

}  // namespace notebar
