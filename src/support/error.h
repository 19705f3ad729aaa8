#pragma once

#include <stdexcept>
#include <string>

namespace notebar {

// The causes that someone acts on, or words for themselves.
enum class FailureKind {
    other,
    damaged,
    newer_version,
    no_grid,
    no_staff,
    cut_off,
    sideways,
    uncounted,
    corners_out_of_order,
    too_many_rows,
    strict,
};

// what() is one line for a terminal: the file, the cause and what to try.
class Error : public std::runtime_error {
public:
    explicit Error(const std::string& cause) : Error(FailureKind::other, cause) {}
    Error(FailureKind kind, const std::string& cause) : runtime_error(cause), kind_(kind) {}
    // The same error, of this file. The first caller that knows the file's name adds it; see naming_file.
    Error(const std::string& file, const Error& error)
        : runtime_error(file + ": " + error.what()), kind_(error.kind_), place_size_(file.size()) {}

    FailureKind kind() const { return kind_; }
    // The file's name; empty if it is not known.
    std::string place() const { return {what(), place_size_}; }

private:
    FailureKind kind_;
    std::size_t place_size_ = 0;
};

// An input or an output failed: exit status 1.
class Failure : public Error {
public:
    using Error::Error;
    ~Failure() override;
};

// A wrong call or preset: exit status 2.
class UsageError : public Error {
public:
    using Error::Error;
    ~UsageError() override;
};

}  // namespace notebar
