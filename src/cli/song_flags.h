#pragma once

#include "cli/flags.h"
#include "jobs/batch/batch.h"
#include "jobs/song/layer_inputs.h"
#include "preset/preset.h"
#include "support/system/process.h"

namespace notebar {

// The flags that the commands share. A command adds the groups it needs, then asks for the preset and the score.
class SongFlags {
public:
    Console console;
    std::vector<std::filesystem::path> inputs;
    std::filesystem::path overlay;
    SortOrder order = SortOrder::name;
    int threads = usable_cores();
    bool remap = false;
    Arrangement arrangement;
    SoundSettings sound;

    CLI::Option* add_inputs(CLI::App& command);  // --track --melody --keep-going; returns the required INPUT...
    void add_board_flags(CLI::App& command);     // --preset, and those that say what a photo shows
    void add_reading_flags(CLI::App& command);   // --overlay --remap --strict --sort -j
    void add_tempo_flags(CLI::App& command);     // --tempo --transpose --instrument --with
    void add_order_flags(CLI::App& command);     // --bars --repeat
    void add_sound_flags(CLI::App& command);     // --soundfont --samples --gain
    // All but the inputs and the sound: what it takes to get a score.
    void add_score_flags(CLI::App& command);

    // The preset with the flags applied.
    Preset preset() const;

    // Reads and arranges the inputs, writes the overlays, and prints notices and warnings. Before any of that it
    // refuses an `output` that is one of the inputs.
    Score read_score(const Preset& preset, const std::filesystem::path& output = {}) const;

    // Reads what --with names, and refuses an `output` that is one of its files.
    ReadLayers layers(const Preset& preset, const std::filesystem::path& output, Messages& messages) const;

    // For a folder of pieces: `own`, with what these flags say.
    BatchSettings batch_settings(BatchSettings own) const;

    // The files that the flags name, which no output may replace.
    std::vector<std::filesystem::path> settings_files() const;

private:
    std::optional<std::string> preset_name_;
    std::optional<std::pair<int, int>> size_;
    std::optional<Layout> layout_;
    std::optional<Corners> corners_;
    std::optional<int> rotate_;
    bool mirror_ = false;
    std::optional<NamedRows> notes_;
    std::optional<Marks> marks_;
    std::optional<int> bar_steps_;
    std::optional<NameStyle> names_;
    std::optional<double> gain_db_;
    SongSettings song_;
    std::vector<std::filesystem::path> layers_;
    std::vector<std::string> tracks_;
    bool melody_ = false;
    bool keep_going_ = false;
};

}  // namespace notebar
