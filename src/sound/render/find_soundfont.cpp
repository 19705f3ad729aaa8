#include <cstdlib>

#include "sound/render/voice.h"
#include "support/text.h"

namespace notebar {
namespace {

std::string environment_or(const char* name, const std::string& otherwise) {
    const char* value = std::getenv(name);
    return value && *value ? value : otherwise;
}

}  // namespace

std::optional<std::filesystem::path> find_soundfont() {
    const std::string roots = environment_or("XDG_DATA_HOME", environment_or("HOME", "") + "/.local/share") + ":" +
                              environment_or("XDG_DATA_DIRS", "/usr/local/share:/usr/share");
    // TimGM6mb comes first wherever it is: it opens fastest, and installing another font then changes no song.
    for (const char* name : {"TimGM6mb.sf2", "default-GM.sf2", "default.sf2", "FluidR3_GM.sf2", "default-GM.sf3"}) {
        for (const std::filesystem::path root : split(roots, ':')) {
            for (const char* folder : {"sounds/sf2", "sounds/sf3", "soundfonts"}) {
                std::error_code missing;
                if (std::filesystem::is_regular_file(root / folder / name, missing)) return root / folder / name;
            }
        }
    }
    return std::nullopt;
}

}  // namespace notebar
