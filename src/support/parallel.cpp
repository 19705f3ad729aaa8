#include "support/parallel.h"

#include <algorithm>
#include <atomic>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

#include "support/system/memory.h"

namespace notebar {

void parallel_for(size_t count, int threads, const std::function<void(size_t)>& work) {
    if (memory_is_tight()) threads = 1;
    std::atomic<size_t> next = 0;
    std::mutex failure_lock;
    std::exception_ptr failure;
    size_t failed_index = count;
    const auto work_through = [&] {
        for (size_t index = next++; index < count; index = next++) {
            try {
                work(index);
            } catch (...) {
                next = count;
                const std::scoped_lock lock(failure_lock);
                if (index < failed_index) failure = std::current_exception();
                failed_index = std::min(failed_index, index);
            }
        }
    };
    std::vector<std::jthread> others;
    try {
        while (others.size() + 1 < std::min<size_t>(count, threads)) others.emplace_back(work_through);
    } catch (const std::system_error&) {
        // Under a tight limit on threads or memory, those that did start do the work.
    }
    work_through();
    others.clear();
    if (failure) std::rethrow_exception(failure);
}

}  // namespace notebar
