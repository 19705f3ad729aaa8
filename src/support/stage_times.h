#pragma once

#include <fmt/format.h>

#include <chrono>
#include <string>
#include <string_view>
#include <utility>

namespace notebar {

// How long each stage took, for -v.
class StageTimes {
public:
    // Runs `work` as the named stage and returns its result.
    template <class Work>
    auto time(std::string_view stage, const Work& work) {
        const Lap lap{text_, stage};
        return work();
    }

    // Ends the named stage, which began when the last one ended or this was made.
    void lap(std::string_view stage) {
        const Lap ended{text_, stage, std::exchange(start_, std::chrono::steady_clock::now())};
    }

    // "load 31.0 ms, warp 12.5 ms"
    const std::string& text() const { return text_; }

private:
    struct Lap {
        std::string& text;
        std::string_view stage;
        std::chrono::steady_clock::time_point start = std::chrono::steady_clock::now();

        ~Lap() {
            const std::chrono::duration<double, std::milli> taken = std::chrono::steady_clock::now() - start;
            text += fmt::format("{}{} {:.1f} ms", text.empty() ? "" : ", ", stage, taken.count());
        }
    };

    std::string text_;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace notebar
