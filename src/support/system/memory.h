#pragma once

#include <cstddef>

// Under `ulimit -v`, our own allocations fail with an error; but FluidSynth and GLib crash, and so does a stack that
// cannot grow. So where the limit is tight, one thing is done at a time, and room is made before they are called.
namespace notebar {

bool memory_is_tight();

// Call it first in main.
void prepare_memory();

// Has the calling thread's next allocations paged in 2 MB at a time, where the system allows. A short run otherwise
// spends a fifth of its time on page faults.
void prefer_large_pages();

// For a process with many threads, each of which would otherwise keep a heap as large as its largest job.
void share_heaps(int count);

// Where memory is tight, grows the heap so that this much can be allocated, or throws std::bad_alloc.
void make_room(std::size_t megabytes);

}  // namespace notebar
