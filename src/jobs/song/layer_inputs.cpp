#include "jobs/song/layer_inputs.h"

#include "support/text.h"

namespace notebar {
namespace {

std::string layer_name(const std::filesystem::path& argument) {
    std::error_code missing;
    const bool is_folder = std::filesystem::is_directory(argument, missing);
    const std::filesystem::path name =
        is_folder ? std::filesystem::canonical(argument, missing).filename() : argument.stem();
    return name.empty() || name == "-" ? "layer" : valid_utf8(name.string());
}

}  // namespace

ReadLayers read_layers(std::span<const std::filesystem::path> arguments, const Preset& of_song, SortOrder order,
                       int threads, Messages& messages) {
    ReadLayers read;
    for (const std::filesystem::path& argument : arguments) {
        const InputList list = list_inputs({&argument, 1}, order, messages);
        read.files.insert(read.files.end(), list.files.begin(), list.files.end());
        const SongOptions options{
            .threads = threads, .usual = {.steps_per_beat = of_song.song.steps_per_beat}, .keeps_own_tempo = false};
        Song layer = read_song(list.inputs, {.grid = {.marks = of_song.grid.marks}}, options, messages);
        read.layers.push_back({layer_name(argument), std::move(layer.score)});
    }
    return read;
}

}  // namespace notebar
