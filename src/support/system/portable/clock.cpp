#include "support/system/clock.h"

#include <mutex>

namespace notebar {

std::tm local_time(std::time_t time) {
    static std::mutex shared_result;
    const std::scoped_lock lock(shared_result);
    const std::tm* local = std::localtime(&time);
    return local != nullptr ? *local : std::tm{};
}

}  // namespace notebar
