#pragma once

// Cairo, FFmpeg, SDL and OpenCV's videoio take from 10 to 230 ms to load, and are optional. Each is therefore
// linked into a small module of its own, which only the command that needs it opens. Of ours, a module links at
// most support/system/. It exports one function, notebar_module, whose type its header declares, and it throws
// std::runtime_error.
namespace notebar {

// Throws Failure, saying which Debian package `purpose` needs: `package` to build the module, or the one whose library
// is missing.
void* module_entry(const char* name, const char* purpose, const char* package);

template <class Entry>
Entry& load_module(const char* name, const char* purpose, const char* package) {
    return *reinterpret_cast<Entry*>(module_entry(name, purpose, package));
}

// Null where the module or its libraries are missing, for work that can be done in another way.
void* optional_module_entry(const char* name);

template <class Entry>
Entry* optional_module(const char* name) {
    return reinterpret_cast<Entry*>(optional_module_entry(name));
}

}  // namespace notebar
