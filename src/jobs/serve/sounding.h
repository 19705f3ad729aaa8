#pragma once

#include <nlohmann/json_fwd.hpp>

#include "jobs/serve/choices.h"
#include "jobs/serve/results.h"
#include "sound/render/sound_bank.h"

// A folder's results are made once, as the flags say. What is chosen on the page is laid over them when they are asked
// for, so that a new tempo or scale reads no photo again.
namespace notebar {

class Sounding {
public:
    Sounding(const BatchSettings& settings, Results& results, SoundBank& bank)
        : settings_(settings), results_(results), bank_(bank) {}

    Score with_choices(Score score, const std::filesystem::path& photo, const Choices& choices) const;
    // All of a Board of page/types.js that follows from the score, with what the page needs to play it.
    nlohmann::json board_of(const Score& score, std::size_t bar) const;

    // Throws Failure for a piece that has no score.
    Score piece_score(const Outcome& outcome, const Choices& choices) const;
    // With its card and its length as they were chosen, and what the page needs to play it.
    Outcome as_chosen(Outcome outcome, const Choices& choices) const;

    struct ChosenSong {
        Score score;
        std::vector<SongBar> bars;  // those that can be played; the others are left out
    };
    // Throws Refusal when no bar is left.
    ChosenSong song(const Choices& choices) const;
    // The Tune of page/types.js.
    nlohmann::json tune_of(const ChosenSong& song) const;

    // One note as the mixer would get it: 16-bit little-endian samples at half their level, so that none is clamped.
    std::string note_samples(Instrument instrument, Pitch pitch, int velocity, double seconds) const;

private:
    std::optional<Score> bar_score(const SongBar& bar, const Choices& choices) const;

    const BatchSettings& settings_;
    Results& results_;
    SoundBank& bank_;
};

}  // namespace notebar
