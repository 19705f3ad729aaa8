#pragma once

namespace notebar {

// From now on, Ctrl-C and other requests to end do so at once, with exit status 0.
void exit_at_once_on_request();

// From now on, a write past a limit on file size fails like any other instead of killing the process.
void survive_file_size_limit();

}  // namespace notebar
