#include "detect/detect.h"

#include "support/error.h"

namespace notebar {

Reading detect_magnets(const FlatGrid& /*grid*/) {
    throw Failure("this build cannot detect magnets");
}

}  // namespace notebar
