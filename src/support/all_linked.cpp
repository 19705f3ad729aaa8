// For WebAssembly, in place of module.cpp and shared_library.cpp. Every library is linked, and one module.
#include <string>

#include "support/error.h"
#include "support/module.h"
#include "support/shared_library.h"

extern "C" void* notebar_decoder_module();

namespace notebar {

SharedLibrary::SharedLibrary(const char* /*soname*/, const char* /*purpose*/) : handle_(nullptr) {}

void* optional_module_entry(const char* name) {
    return name == std::string_view("decoder") ? notebar_decoder_module() : nullptr;
}

void* module_entry(const char* name, const char* purpose, const char* /*package*/) {
    if (void* entry = optional_module_entry(name)) return entry;
    throw Failure(std::string(purpose) + " needs notebar for Linux; here, save it as another kind of file first");
}

}  // namespace notebar
