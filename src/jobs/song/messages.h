#pragma once

#include <string>
#include <vector>

namespace notebar {

// What a job has to tell, in order. It prints nothing itself.
struct Messages {
    std::vector<std::string> notices;   // worth knowing, such as a file that was skipped
    std::vector<std::string> warnings;  // the song may be wrong; under --strict, a failure
};

}  // namespace notebar
