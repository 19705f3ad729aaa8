#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <vector>

#include "jobs/song/messages.h"
#include "support/files.h"

namespace notebar {

enum class InputKind { photo, score, midi };
enum class SortOrder { name, time };

struct Input {
    std::filesystem::path path;
    InputKind kind = InputKind::photo;
    std::optional<Bytes> piped;         // what a pipe held, since it can be read only once
    std::vector<std::string> warnings;  // about the file, for a song in which it plays
    // Of a score that plays in place of photos.
    std::vector<std::filesystem::path> photos;
    bool holds_others = false;     // it has the bars of more photos than these, which are left out
    int transposed = 0;            // semitones that its bars were moved by when it was written, and are moved back
    std::optional<Failure> error;  // what read() throws, if the file is already known to fail

    // Throws a Failure that does not name the file.
    Bytes read() const;
};

// By its first bytes, whatever its name. JSON counts as a score.
std::optional<InputKind> sniff_input(ByteView start);
constexpr size_t input_signature_size = 4096;

struct InputList {
    std::vector<Input> inputs;
    std::vector<std::filesystem::path> files;  // never to be replaced: these, and the photos that scores stand in for
};

// Turns the INPUT arguments into files, in the order given, with each folder's in `order`. "-" is standard input.
// Throws a Failure that names the argument.
InputList list_inputs(std::span<const std::filesystem::path> arguments, SortOrder order, Messages& messages);

}  // namespace notebar
