#include "jobs/song/inputs.h"

#include <algorithm>
#include <array>

#include "jobs/song/saved_scores.h"
#include "jobs/song/stacks.h"
#include "midi/midi.h"
#include "photo/load/image_format.h"
#include "photo/load/load.h"
#include "photo/load/stack.h"
#include "support/json.h"
#include "support/system/files.h"

namespace notebar {
namespace {

namespace fs = std::filesystem;

std::string advice_for(ByteView start) {
    const std::string_view text = as_text(start);
    // MusicXML and MuseScore's files, zipped or not.
    const auto has = [&](const char* mark) { return text.find(mark) != std::string_view::npos; };
    if (std::ranges::any_of(std::array{"META-INF/", "recordare", "<score-partwise", "<museScore", ".mscx"}, has))
        return "export MIDI from the program that made it";
    if (text.starts_with("PK\3\4")) return "unpack the archive, or give it to `notebar batch`";
    const bool is_sound = std::ranges::any_of(std::array{"RIFF", "fLaC", "OggS", "ID3"},
                                              [&](const char* mark) { return text.starts_with(mark); });
    return is_sound ? "`notebar listen` makes a score of a recording" : "give one of those";
}

Input classify(const fs::path& path) {
    Input input{path};
    std::error_code missing;
    if (path == "-" || !fs::is_regular_file(file_of_photo(path), missing)) {
        input.piped = read_file(path_or_standard_input(path), max_json_megabytes);
    }
    const Bytes start = input.piped ? *input.piped : read_file_start(file_of_photo(path), input_signature_size);
    if (start.empty()) throw Failure("the file is empty; copy or save it again");
    if (is_pdf(start)) {
        if (input.piped) throw Failure("a PDF cannot be read from a pipe; save it as a file");
    } else if (const auto kind = sniff_input(start)) {
        input.kind = *kind;
    } else if (lowercase_extension(path) == ".json") {
        input.kind = InputKind::score;  // whose reader says what is wrong with it
    } else {
        throw Failure("not a photo (JPEG, PNG, HEIC, WebP, TIFF, BMP, PDF), a score or a MIDI file; " +
                      advice_for(start));
    }
    return input;
}

}  // namespace

Bytes Input::read() const {
    if (error) throw Failure(*error);
    if (piped) return *piped;
    return kind == InputKind::photo ? read_photo_file(path) : read_file(path, max_json_megabytes);
}

std::optional<InputKind> sniff_input(ByteView start) {
    using namespace std::string_view_literals;
    const std::string_view text = as_text(start);
    if (sniff_image(start)) return InputKind::photo;
    if (looks_like_midi(text)) return InputKind::midi;
    // Past any byte-order mark, spaces and the zero bytes of UTF-16, JSON opens with a bracket or a comment.
    const size_t first = text.find_first_not_of(" \t\r\n\0\xEF\xBB\xBF\xFE\xFF"sv);
    if (first != std::string_view::npos && "{[/#"sv.find(text[first]) != std::string_view::npos)
        return InputKind::score;
    return std::nullopt;
}

InputList list_inputs(std::span<const fs::path> arguments, SortOrder order, Messages& messages) {
    InputList list;
    for (const fs::path& path : arguments) {
        std::error_code missing;
        if (path == "-" || !fs::is_directory(path, missing)) {
            std::ranges::move(with_all_pages({naming_file(path, [&] { return classify(path); })}),
                              std::back_inserter(list.inputs));
            list.files.push_back(file_of_photo(path));
            continue;
        }
        const Folder folder = naming_file(path, [&] { return scan_folder(path, order); });
        if (folder.files.empty()) throw_no_photos(folder, "name one of those");
        for (const Input& file : folder.files) list.files.push_back(file.path);
        std::vector<fs::path> skipped = folder.others;
        skipped.insert(skipped.end(), folder.subfolders.begin(), folder.subfolders.end());
        note_skipped(path, skipped, messages);
        std::ranges::move(song_of_folder(folder, messages), std::back_inserter(list.inputs));
    }
    return list;
}

}  // namespace notebar
