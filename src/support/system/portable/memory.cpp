#include "support/system/memory.h"

// Standard C++ knows of no limit on memory, and has no heap to tune.
namespace notebar {

bool memory_is_tight() {
    return false;
}

void prepare_memory() {}
void prefer_large_pages() {}
void share_heaps(int /*count*/) {}
void make_room(std::size_t /*megabytes*/) {}

}  // namespace notebar
