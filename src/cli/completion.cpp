#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/commands.h"
#include "cli/flags.h"
#include "preset/preset.h"
#include "score/names.h"
#include "support/text.h"

// Shell completion, made from the commands' own definitions so that it cannot fall behind them.
namespace notebar {
namespace {

// What may be typed for a value, told by the name that --help gives it.
struct Offer {
    std::string words;
    bool files = false;
    bool folders = false;
};

Offer offer_for(const CLI::Option& option) {
    const std::string type = option.get_type_name();
    Offer offer{.files = type == "FILE" || type == "PATH" || type == "PRESET", .folders = type == "DIR"};
    std::vector<std::string_view> words;
    if (type.find('|') != std::string::npos) words = split(type, '|');
    if (type == "PRESET") {
        for (const ShippedPreset& preset : shipped_presets()) words.push_back(preset.name);
    }
    if (type == "INSTRUMENT") {
        words.assign(instrument_names().begin(), instrument_names().end());
        words.push_back(instrument_name({.drums = true}));
    }
    offer.words = fmt::format("{}", fmt::join(words, " "));
    return offer;
}

std::vector<std::string> spellings(const CLI::Option& option) {
    std::vector<std::string> names;
    for (const std::string& name : option.get_snames()) names.push_back("-" + name);
    for (const std::string& name : option.get_lnames()) names.push_back("--" + name);
    return names;
}

std::string bash_offer(const Offer& offer) {
    return fmt::format("words='{}' paths={}", offer.words, offer.files ? "-f" : offer.folders ? "-d" : "");
}

std::string bash_script(const CLI::App& app) {
    std::string names;
    std::string cases;
    for (const CLI::App* command : app.get_subcommands({})) {
        names += command->get_name() + " ";
        std::string flags;
        Offer positional;
        cases += fmt::format("    {})\n        case $previous in\n", command->get_name());
        for (const CLI::Option* option : command->get_options()) {
            if (option->get_positional()) {
                positional = offer_for(*option);
                continue;
            }
            flags += fmt::format("{} ", fmt::join(spellings(*option), " "));
            if (option->get_items_expected_max() == 0) continue;
            cases +=
                fmt::format("        {}) {} ;;\n", fmt::join(spellings(*option), "|"), bash_offer(offer_for(*option)));
        }
        cases += fmt::format("        *) if [[ $current == -* ]]; then words='{}'; else {}; fi ;;\n        esac ;;\n",
                             flags, bash_offer(positional));
    }
    return fmt::format(R"sh(# Made by `notebar completion bash`.
_notebar() {{
    local current=${{COMP_WORDS[COMP_CWORD]}} previous=${{COMP_WORDS[COMP_CWORD-1]}} words= paths=
    # bash splits --flag=value at the sign.
    if [[ $current == = ]]; then current=; elif [[ $previous == = ]]; then previous=${{COMP_WORDS[COMP_CWORD-2]}}; fi
    if ((COMP_CWORD == 1)); then words='{}--help --version'; else case ${{COMP_WORDS[1]}} in
{}    esac; fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current"; [[ -z $paths ]] || compgen "$paths" -- "$current")
    [[ -z $paths ]] || compopt -o filenames 2>/dev/null
    return 0
}}
complete -F _notebar notebar
)sh",
                       names, cases);
}

// For use between single quotes, inside _arguments' square brackets.
std::string zsh_text(std::string_view text) {
    std::string escaped;
    for (const char c : text) {
        if (std::string_view("[]:\\`$").find(c) != std::string_view::npos) escaped += '\\';
        escaped += c == '\'' ? std::string("'\\''") : std::string(1, c);
    }
    return escaped;
}

std::string zsh_value(const CLI::Option& option) {
    const Offer offer = offer_for(option);
    std::string action = offer.files ? "_files" : offer.folders ? "_files -/" : " ";
    if (!offer.words.empty())
        action = offer.files ? fmt::format("{{compadd {}; _files}}", offer.words) : "(" + offer.words + ")";
    return fmt::format(":{}:{}", zsh_text(option.get_type_name()), action);
}

std::string zsh_script(const CLI::App& app) {
    std::string names;
    std::string cases;
    for (const CLI::App* command : app.get_subcommands({})) {
        names += fmt::format("        '{}:{}'\n", command->get_name(), zsh_text(command->get_description()));
        cases += fmt::format("{}) _arguments -s -S", command->get_name());
        for (const CLI::Option* option : command->get_options()) {
            const bool has_value = option->get_items_expected_max() > 0;
            if (option->get_positional()) {
                cases +=
                    fmt::format(" \\\n    '{}{}'", option->get_items_expected_max() > 1 ? "*" : "", zsh_value(*option));
            }
            for (const std::string& name : spellings(*option)) {
                const char* joiner = !has_value ? "" : name.starts_with("--") ? "=" : "+";
                cases += fmt::format(" \\\n    '{}{}[{}]{}'", name, joiner, zsh_text(option->get_description()),
                                     has_value ? zsh_value(*option) : "");
            }
        }
        cases += " ;;\n";
    }
    return fmt::format(R"sh(#compdef notebar
# Made by `notebar completion zsh`.
if ((CURRENT == 2)); then
    local -a names=(
{}    )
    if [[ $PREFIX == -* ]]; then compadd -- --help --version; else _describe command names; fi
    return
fi
shift words
((CURRENT--))
case $words[1] in
{}esac
)sh",
                       names, cases);
}

}  // namespace

void add_completion_command(CLI::App& app) {
    static constexpr std::array<std::string_view, 2> shells{"bash", "zsh"};
    struct Call {
        Console console;
        size_t shell = 0;
    };
    const auto call = std::make_shared<Call>();
    CLI::App& command = add_command(app, "completion", "Print the completion script for a shell", R"(
        source <(notebar completion bash)
        notebar completion zsh > ~/.zfunc/_notebar)",
                                    call->console);
    add_choice(command, "SHELL", shells, "An installed notebar comes with both", [call](size_t index) {
        call->shell = index;
    })->required();
    command.callback(
        [call, &app] { print_result(shells[call->shell] == "bash" ? bash_script(app) : zsh_script(app)); });
}

}  // namespace notebar
