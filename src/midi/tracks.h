#pragma once

#include <span>
#include <string>

#include "midi/performance.h"

namespace notebar::smf {

// A track that has notes. In a file of type 0, each channel counts as one.
struct NoteTrack {
    std::string name;  // as a part of the score: no two are alike, and it is empty where its instrument tells it apart
    std::vector<PlayedNote> notes;
};

std::vector<NoteTrack> note_tracks(const File& file, const Performance& performance);

// `wanted` has numbers from 1, or names. Throws a UsageError that lists the tracks.
std::vector<NoteTrack> chosen_tracks(const std::vector<NoteTrack>& tracks, std::span<const std::string> wanted);

}  // namespace notebar::smf
