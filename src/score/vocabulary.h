#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>

// The words for a board's rows, from vocabulary.txt.
namespace notebar {

struct NoteName {
    int semitones = 0;  // above C; -1 for Cb, and 12 for B#
    std::optional<int> octave;
    int marks = 0;  // octaves up for each ', and down for each ,
    bool is_drum = false;
    bool operator==(const NoteName&) const = default;
};

// Words that are used together, such as Do Re Mi.
struct NameSystem {
    enum class Kind { notes, degrees, drums };

    std::string name;
    Kind kind = Kind::notes;
    double share = 0;                                       // of the boards that have writing beside their rows
    std::map<std::u32string, NoteName, std::less<>> words;  // in plain_letters()

    // One of the words. A note's may go on with sharps or flats, and then an octave or octave marks.
    std::optional<NoteName> meaning_of(std::u32string_view letters) const;
};

std::span<const NameSystem> vocabulary();

// The first that knows the most of the words, which are in plain_letters().
const NameSystem& system_of(std::span<const std::u32string> words);

}  // namespace notebar
