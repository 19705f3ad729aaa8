// The end of the program's own script. Emscripten would use the system's paths, which the C++ cannot take apart on
// Windows; so it is given files.js in place of Node's modules.
Object.assign(FS, { cwd: () => Module.files && Module.files.cwd() });
fs = Module.files;
nodePath = require("path").posix;
