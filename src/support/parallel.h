#pragma once

#include <cstddef>
#include <functional>

namespace notebar {

// Calls work(0) to work(count - 1) on up to `threads` threads, this one included. After an exception no more calls
// start, and the one with the lowest index is thrown, as it would be on one thread.
void parallel_for(size_t count, int threads, const std::function<void(size_t)>& work);

}  // namespace notebar
