#pragma once

#include <stdexcept>

namespace notebar {

// An input or an output failed: exit status 1. The message is one line with the cause and what to try; the first
// caller that knows the file's name puts it in front.
class Failure : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
    ~Failure() override;
};

// A wrong call or preset: exit status 2.
class UsageError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
    ~UsageError() override;
};

}  // namespace notebar
