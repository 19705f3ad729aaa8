#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/commands.h"
#include "cli/flags.h"
#include "preset/preset.h"
#include "score/names.h"

namespace notebar {
namespace {

struct PresetsCall {
    Console console;
    std::optional<std::string> name;
    bool instruments = false;
};

std::string preset_list() {
    std::string text;
    for (const ShippedPreset& shipped : shipped_presets()) {
        text += fmt::format("{:<12}{}\n", shipped.name, parse_preset(as_byte_view(shipped.json)).description);
    }
    return text;
}

void run_presets(const PresetsCall& call) {
    if (call.instruments) {
        print_result(fmt::format("{}\n{}\n", fmt::join(instrument_names(), "\n"), instrument_name({.drums = true})));
    } else {
        print_result(call.name ? preset_json(load_preset(*call.name)) : preset_list());
    }
}

}  // namespace

void add_presets_command(CLI::App& app) {
    const auto call = std::make_shared<PresetsCall>();
    CLI::App& command = add_command(app, "presets", "List the presets, or print one in full", R"(
        notebar presets
        notebar presets rhythm > mine.json
        notebar presets mine.json)",
                                    call->console);
    CLI::Option* name = add_text(command, "NAME", "PRESET", "A shipped preset, or a file to check",
                                 [call](const std::string& text) { call->name = text; });
    command.add_flag("--instruments", call->instruments, "List the instruments' names instead")->excludes(name);
    command.callback([call] { run_presets(*call); });
}

}  // namespace notebar
