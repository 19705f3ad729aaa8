#pragma once

#include <string>
#include <string_view>

namespace notebar {

// By the rule of Debian's policy: libSDL2-2.0.so.0 is in libsdl2-2.0-0.
std::string debian_package_of(std::string_view soname);

// Throws Failure on a system that loads no libraries.
void require_libraries(const char* purpose);

// A library opened on first use, so that only the runs that need it pay for loading it. It stays open until the
// program ends. notebar_load_on_demand() in CMake supplies the soname and keeps the package's dependencies right.
class SharedLibrary {
public:
    // Throws Failure, saying that `purpose` needs the library.
    SharedLibrary(const char* soname, const char* purpose);
    void* symbol(const char* name) const;

private:
    void* handle_;
};

}  // namespace notebar

// The library's function, with the type that its header declares: NOTEBAR_IMPORT(library, WebPFree)(pointer).
#ifdef NOTEBAR_ALL_LINKED
#define NOTEBAR_IMPORT(library, function) (static_cast<void>(library), &(function))
#else
#define NOTEBAR_IMPORT(library, function) reinterpret_cast<decltype(&(function))>((library).symbol(#function))
#endif
