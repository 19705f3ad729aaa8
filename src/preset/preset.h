#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>

#include "score/arrange.h"
#include "score/grid_settings.h"
#include "score/note_names.h"
#include "score/note_settings.h"
#include "sound/render/settings.h"
#include "support/files.h"

namespace notebar {

// Checked settings, one struct a stage. As constructed it is the `default` preset, except that it leaves `song` open,
// so that a stored score keeps its own tempo.
struct Preset {
    std::string description;
    GridSettings grid;
    NoteSettings notes;
    SongSettings song;
    AudioSettings audio;
    NameStyle names = NameStyle::letters;
    bool operator==(const Preset&) const = default;
};

struct ShippedPreset {
    std::string_view name;
    std::string_view json;
};

std::span<const ShippedPreset> shipped_presets();

// A shipped preset by its name in any letter case, or else a file. Both throw UsageError.
Preset load_preset(const std::string& name_or_file);
Preset parse_preset(ByteView bytes);

// Every key, with its value.
std::string preset_json(const Preset& preset);

// The members "colors" and "shapes", where they have rules.
std::vector<std::string> rule_members_json(const NoteSettings& notes);

// Whether the corners enclose a four-sided shape, going round it clockwise.
bool go_clockwise(const Corners& corners);

}  // namespace notebar
