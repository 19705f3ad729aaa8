#pragma once

#include <ctime>

namespace notebar {

// As std::localtime, but for any thread. All zeros for a time that has no date.
std::tm local_time(std::time_t time);

}  // namespace notebar
