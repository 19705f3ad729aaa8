#pragma once

// Cairo, SDL and OpenCV's videoio take from 10 to 230 ms to load, and the last two are optional. Each is therefore
// linked into a small module of its own, which only the command that needs it opens. A module links nothing else of
// ours; it exports one function, notebar_module, whose type its header declares, and it throws std::runtime_error.
namespace notebar {

// Looks beside the program, as in a build folder, and then where `cmake --install` puts modules. Throws Failure, saying
// that `purpose` needs the Debian package `package`.
void* module_entry(const char* name, const char* purpose, const char* package);

template <class Entry>
Entry& load_module(const char* name, const char* purpose, const char* package) {
    return *reinterpret_cast<Entry*>(module_entry(name, purpose, package));
}

}  // namespace notebar
