#include "support/system/memory.h"

#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>

#include <array>
#include <memory>
#include <vector>

namespace notebar {
namespace {

constexpr std::size_t megabyte = 1 << 20;

[[gnu::noinline]] void grow_stack() {
    std::array<volatile char, megabyte> space;
    for (std::size_t at = space.size(); at > 0; at -= 4096) space[at - 1] = 0;
}

}  // namespace

bool memory_is_tight() {
    // Several times what the libraries and two threads take.
    constexpr rlim_t ample = 768 * megabyte;
    rlimit limit{};
    return getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur < ample;
}

void prefer_large_pages() {
    if (memory_is_tight()) return;
    constexpr std::size_t large_page = 2 * megabyte;
    constexpr std::size_t advised = 24 * megabyte;
    // Once it is freed, the heap hands the same addresses out again.
    std::size_t size = advised;
    const auto room = std::make_unique_for_overwrite<char[]>(size);
    void* start = room.get();
    if (std::align(large_page, large_page, start, size) != nullptr)
        madvise(start, size / large_page * large_page, MADV_HUGEPAGE);
}

void prepare_memory() {
    if (memory_is_tight()) grow_stack();
#ifdef __GLIBC__
    // Reuse the pictures' buffers. By default each goes back to the system and is paged in again for the next stage.
    constexpr int reused_bytes = 32 << 20;
    mallopt(M_MMAP_THRESHOLD, reused_bytes);
    mallopt(M_TRIM_THRESHOLD, 2 * reused_bytes);
    // Otherwise a thread's heap grows a page at a time: 2,000 system calls to open a SoundFont.
    if (!memory_is_tight()) mallopt(M_TOP_PAD, reused_bytes / 4);
    prefer_large_pages();
#endif
}

void share_heaps([[maybe_unused]] int count) {
#ifdef __GLIBC__
    mallopt(M_ARENA_MAX, count);
#endif
}

void make_room(std::size_t megabytes) {
    // What is freed stays in the heap, below the threshold for trimming it.
    std::vector<std::unique_ptr<char[]>> blocks(memory_is_tight() ? megabytes : 0);
    for (auto& block : blocks) {
        block = std::make_unique_for_overwrite<char[]>(megabyte);
        *static_cast<volatile char*>(block.get()) = 0;
    }
}

}  // namespace notebar
