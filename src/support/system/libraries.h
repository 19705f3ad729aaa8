#pragma once

#include <string>

// Code that is loaded while the program runs; see support/shared_library.h and support/module.h.
namespace notebar {

bool can_open_libraries();

// What open_library() takes for one of our modules; empty if there is none. It looks beside the program, as in a build
// folder, and then where `cmake --install` puts modules.
std::string find_module(const std::string& name);
// Likewise for a file that is installed among the modules.
std::string find_own_file(const std::string& name);

struct OpenedLibrary {
    void* handle = nullptr;
    // Without a handle: the system's words, and the library that is not installed, if that is the cause. It may be one
    // that the wanted one needs.
    std::string error;
    std::string missing;
};

// It stays open until the program ends.
OpenedLibrary open_library(const char* name);

// Null if the library lacks it.
void* find_symbol(void* handle, const char* name);

}  // namespace notebar
