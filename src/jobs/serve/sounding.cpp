#include "jobs/serve/sounding.h"

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "jobs/batch/cards.h"
#include "jobs/batch/links.h"
#include "jobs/serve/http.h"
#include "preset/scales.h"
#include "score/limits.h"
#include "score/names.h"
#include "score/saved_rows.h"
#include "score/score_json.h"
#include "score/tempo_map.h"
#include "support/text.h"

namespace notebar {
namespace {

// A board of drums stays as it is, and so does one with more rows than the scale has notes.
void put_in_scale(Score& score, std::size_t scale, NoteSettings notes) {
    notes.pitches = Scale{{}, scale_semitones(scale)};
    notes.source = PitchSource::preset;
    const auto is_drum = [&](const Note& note) { return note.instrument.value_or(score.instrument).drums; };
    for (Bar& bar : score.bars) {
        const bool of_drums = bar.has_drum_rows || score.instrument.drums ||
                              (!bar.notes.empty() && std::ranges::all_of(bar.notes, is_drum));
        if (!of_drums && bar.rows <= std::ssize(row_pitches(notes.pitches))) bar = remapped(bar, notes);
    }
}

nlohmann::json sound_json(const Note& note, Instrument usual, const StereoPlaces& places) {
    return {{"pitch", note.pitch.midi},
            {"instrument", instrument_name(note.instrument.value_or(usual))},
            {"velocity", note.velocity.value_or(default_velocity)},
            {"pan", std::round(double{places.of(note)} * 1e3) / 1e3}};
}

}  // namespace

Score Sounding::with_choices(Score score, const std::filesystem::path& photo, const Choices& choices) const {
    const auto found = choices.boards.find(photo);
    const SoundChoice own = found == choices.boards.end() ? SoundChoice{} : found->second.sound;
    if (const auto scale = own.scale ? own.scale : choices.sound.scale)
        put_in_scale(score, *scale, settings_.preset.notes);
    if (!score.instrument.drums) score.instrument = choices.sound.instrument.value_or(score.instrument);
    score.instrument = own.instrument.value_or(score.instrument);
    score.tempo = choices.tempo.value_or(score.tempo);
    return score;
}

nlohmann::json Sounding::board_of(const Score& score, std::size_t bar) const {
    const StereoPlaces places = bank_.stereo_places(score);
    const Bar shown = as_on_its_card(score.bars.at(bar), settings_.preset.notes);
    nlohmann::json board = board_facts(shown, score, 0, settings_.preset.names);
    board.update({{"bar", bar}, {"tempo", score.tempo}});
    for (std::size_t i = 0; i < shown.notes.size(); ++i)
        board["notes"][i].update(sound_json(shown.notes[i], score.instrument, places));
    for (const Pitch row : shown.row_pitches)
        board["rowSounds"].push_back(sound_json({.pitch = row}, instrument_of_rows(shown, score.instrument), places));
    return board;
}

Score Sounding::piece_score(const Outcome& outcome, const Choices& choices) const {
    return with_choices(parse_score(read_file(settings_.output / outcome.score, max_json_megabytes)).score,
                        outcome.name, choices);
}

Outcome Sounding::as_chosen(Outcome outcome, const Choices& choices) const try {
    if (outcome.score.empty()) return outcome;
    const Score score = piece_score(outcome, choices);
    nlohmann::json card = nlohmann::json::parse(outcome.card);
    for (nlohmann::json& board : card["boards"]) {
        if (board["bar"] >= score.bars.size()) return outcome;
        board.update(board_of(score, board["bar"]));
    }
    outcome.card = card.dump();
    outcome.seconds = song_seconds(score);
    return outcome;
} catch (const Failure&) {
    // Its score is being made anew, and the next look will have it.
    return outcome;
}

std::optional<Score> Sounding::bar_score(const SongBar& bar, const Choices& choices) const try {
    const Outcome outcome = results_.outcome(bar.photo);
    if (outcome.score.empty()) return std::nullopt;
    Score score = piece_score(outcome, choices);
    if (bar.bar < 0 || bar.bar >= std::ssize(score.bars)) return std::nullopt;
    return arrange(std::move(score), {.bars = {{bar.bar + 1, bar.bar + 1}}});
} catch (const Refusal&) {
    return std::nullopt;
}

Sounding::ChosenSong Sounding::song(const Choices& choices) const {
    ChosenSong song;
    for (const SongBar& bar : choices.song) {
        std::optional<Score> part = bar_score(bar, choices);
        if (!part) continue;
        if (song.bars.empty()) song.score = {.tempo = part->tempo, .instrument = part->instrument};
        append_part(song.score, std::move(*part));
        song.bars.push_back(bar);
    }
    if (song.bars.empty()) throw Refusal(HttpStatus::conflict, "Add some bars to the song first.");
    Arrangement along{.layers = settings_.arrangement.layers};
    for (const SongBar& bar : choices.layers) {
        if (std::optional<Score> layer = bar_score(bar, choices))
            along.layers.push_back({valid_utf8(bar.photo.stem().native()), std::move(*layer)});
    }
    song.score = arrange(std::move(song.score), along);
    return song;
}

nlohmann::json Sounding::tune_of(const ChosenSong& song) const {
    const Score& score = song.score;
    const TempoMap tempos(score);
    const auto beat_of = [&](double step) { return tempos.steady_step(step) / score.steps_per_beat; };
    const StereoPlaces places = bank_.stereo_places(score);
    nlohmann::json tune{{"tempo", score.tempo}, {"notes", nlohmann::json::array()}};
    double start = 0;
    for (std::size_t i = 0; i < score.bars.size(); start += score.bars[i++].steps) {
        tune["cues"].push_back({{"id", link_to(song.bars[i].photo)},
                                {"bar", song.bars[i].bar},
                                {"beats", beat_of(start + score.bars[i].steps) - beat_of(start)}});
        for (const Note& note : score.bars[i].notes) {
            nlohmann::json sound = sound_json(note, score.instrument, places);
            sound["at"] = beat_of(start + note.step);
            sound["beats"] = beat_of(start + note.step + note.length) - beat_of(start + note.step);
            tune["notes"].push_back(std::move(sound));
        }
    }
    tune["beats"] = beat_of(start);
    return tune;
}

std::string Sounding::note_samples(Instrument instrument, Pitch pitch, int velocity, double seconds) const {
    const AudioSettings& audio = bank_.audio();
    const auto clip = bank_.clip(instrument, pitch, velocity, std::llround(seconds * audio.sample_rate));
    const double half_scale = 16384 * std::pow(10, audio.gain_db / 20);
    // A note that the instrument lacks is one silent frame.
    std::string bytes(2 * std::max<std::size_t>(clip->samples.size(), audio.channels), '\0');
    for (std::size_t i = 0; i < clip->samples.size(); ++i) {
        const long value = std::clamp<long>(std::lround(clip->samples[i] * half_scale), INT16_MIN, INT16_MAX);
        bytes[2 * i] = static_cast<char>(value & 0xFF);
        bytes[2 * i + 1] = static_cast<char>(value >> 8);
    }
    return bytes;
}

}  // namespace notebar
