#include "midi/tracks.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <set>

#include "score/names.h"
#include "support/error.h"
#include "support/text.h"

namespace notebar::smf {
namespace {

// What sequencers call a track that nobody has named.
bool says_nothing(std::string_view name) {
    std::string key = name_key(name);
    std::erase_if(key, [](char letter) { return (letter >= '0' && letter <= '9') || letter == ':'; });
    return std::ranges::count(split(" track trk midi miditrack untitled newtrack staff channel inst \\new", ' '), key) >
           0;
}

double mean_key(const NoteTrack& track) {
    double sum = 0;
    for (const PlayedNote& note : track.notes) sum += note.pitch.midi;
    return sum / static_cast<double>(track.notes.size());
}

// Two tracks of one keyboard and one name are its hands; more are numbered.
void tell_apart(std::vector<NoteTrack>& tracks) {
    std::map<std::pair<std::string, Instrument>, std::vector<NoteTrack*>> namesakes;
    for (NoteTrack& track : tracks) namesakes[{track.name, track.notes.front().instrument}].push_back(&track);
    for (auto& [look, alike] : namesakes) {
        const auto& [name, instrument] = look;
        if (alike.size() == 1 || instrument.drums) continue;
        if (alike.size() == 2 && is_keyboard(instrument)) {
            if (mean_key(*alike[0]) < mean_key(*alike[1])) std::swap(alike[0], alike[1]);
            alike[0]->name = name.empty() ? "Right hand" : name + " (right hand)";
            alike[1]->name = name.empty() ? "Left hand" : name + " (left hand)";
            continue;
        }
        for (std::size_t i = 0; i < alike.size(); ++i)
            alike[i]->name = fmt::format("{} {}", name.empty() ? part_name(instrument) : name, i + 1);
    }
    std::map<std::string, int> uses;
    for (NoteTrack& track : tracks) {
        if (!track.name.empty() && ++uses[track.name] > 1) track.name += fmt::format(" {}", uses[track.name]);
    }
}

std::string title_of(const NoteTrack& track) {
    return track.name.empty() ? part_name(track.notes.front().instrument) : track.name;
}

}  // namespace

std::vector<NoteTrack> note_tracks(const File& file, const Performance& performance) {
    const bool by_channel = file.type != 1;
    std::map<int, NoteTrack> by_number;
    for (const PlayedNote& note : performance.notes)
        by_number[by_channel ? note.channel : note.track].notes.push_back(note);
    std::vector<NoteTrack> tracks;
    for (auto& [number, track] : by_number) {
        // A lone track's name is the song's.
        if (!by_channel && by_number.size() > 1 && !says_nothing(file.tracks[number].name))
            track.name = file.tracks[number].name;
        tracks.push_back(std::move(track));
    }
    tell_apart(tracks);
    return tracks;
}

std::vector<NoteTrack> chosen_tracks(const std::vector<NoteTrack>& tracks, std::span<const std::string> wanted) {
    std::set<std::size_t> places;
    for (const std::string& word : wanted) {
        bool found = false;
        for (std::size_t place = 0; place < tracks.size(); ++place) {
            if (parse_integer(word) != static_cast<int>(place) + 1 &&
                name_key(word) != name_key(title_of(tracks[place])))
                continue;
            places.insert(place);
            found = true;
        }
        if (found) continue;
        std::vector<std::string> list;
        list.reserve(tracks.size());
        for (const NoteTrack& track : tracks)
            list.push_back(fmt::format("{} {} ({})", list.size() + 1, in_quotes(title_of(track)),
                                       counted(std::ssize(track.notes), "note")));
        throw UsageError(fmt::format("--track is {}; the tracks with notes are {}", in_quotes(word),
                                     list.empty() ? "none" : fmt::format("{}", fmt::join(list, ", "))));
    }
    std::vector<NoteTrack> chosen;
    chosen.reserve(places.size());
    for (const std::size_t place : places) chosen.push_back(tracks[place]);
    return chosen;
}

}  // namespace notebar::smf
