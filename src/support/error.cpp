#include "support/error.h"

namespace notebar {

Failure::~Failure() = default;
UsageError::~UsageError() = default;

}  // namespace notebar
