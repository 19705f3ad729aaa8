#include "warp/warp.h"

#include "support/error.h"

namespace notebar {

FlatGrid warp_to_grid(const Photo& /*photo*/, const GridSettings& /*settings*/) {
    throw Failure("this build cannot search photos for a grid");
}

}  // namespace notebar
