#include "sound/render/voice.h"
#include "support/system/folders.h"

namespace notebar {

std::optional<std::filesystem::path> find_soundfont() {
    const std::vector<std::filesystem::path> roots = data_folders();
    // TimGM6mb comes first wherever it is: it opens fastest, and installing another font then changes no song.
    for (const char* name : {"TimGM6mb.sf2", "default-GM.sf2", "default.sf2", "FluidR3_GM.sf2", "default-GM.sf3"}) {
        for (const std::filesystem::path& root : roots) {
            for (const char* folder : {"sounds/sf2", "sounds/sf3", "soundfonts"}) {
                std::error_code missing;
                if (std::filesystem::is_regular_file(root / folder / name, missing)) return root / folder / name;
            }
        }
    }
    return std::nullopt;
}

}  // namespace notebar
