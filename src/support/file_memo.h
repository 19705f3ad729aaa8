#pragma once

#include <filesystem>
#include <map>
#include <mutex>

namespace notebar {

// Remembers what is slow to learn about files, until their size or time changes. Any thread may ask.
template <class Fact>
class FileMemo {
public:
    // `name` is the file's, or that of a part of it.
    template <class Learn>
    Fact of(const std::filesystem::path& name, const std::filesystem::path& file, const Learn& learn) {
        std::error_code missing;
        const State state{std::filesystem::file_size(file, missing), std::filesystem::last_write_time(file, missing)};
        {
            const std::scoped_lock lock(lock_);
            if (const auto known = facts_.find(name); known != facts_.end() && known->second.first == state)
                return known->second.second;
        }
        Fact fact = learn();
        const std::scoped_lock lock(lock_);
        facts_[name] = {state, fact};
        return fact;
    }

private:
    using State = std::pair<std::uintmax_t, std::filesystem::file_time_type>;

    std::mutex lock_;
    std::map<std::filesystem::path, std::pair<State, Fact>> facts_;
};

}  // namespace notebar
