#include "support/system/clock.h"

namespace notebar {

std::tm local_time(std::time_t time) {
    std::tm local{};
    return ::localtime_r(&time, &local) != nullptr ? local : std::tm{};
}

}  // namespace notebar
