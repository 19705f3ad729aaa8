#include "jobs/batch/cards.h"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "jobs/batch/links.h"
#include "jobs/batch/plain_words.h"
#include "jobs/song/overlays.h"
#include "jobs/song/saved_scores.h"
#include "photo/load/load.h"
#include "photo/overlay/overlay.h"
#include "photo/overlay/place_map.h"
#include "score/doubt_words.h"
#include "score/json_fields.h"
#include "score/keys.h"
#include "score/layers.h"
#include "score/saved_rows.h"
#include "score/tempo_map.h"
#include "support/text.h"

namespace notebar {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view card_ending = ".card.jpg";

struct ShownBar {
    int index = 0;  // in the song
    Bar bar;
    fs::path picture;
    std::optional<PlaceMap> places;
    std::vector<Note> magnets;  // the notes that its photo shows
    cv::Size photo;
};

// The lines of a photo whose bars were saved. Where they are no longer found, the saved corners will do.
PhotoBars read_again(const Input& photo, Turn turn, Preset preset) {
    preset.grid.rotate = turn.clockwise;
    preset.grid.mirror = turn.mirror;
    preset.grid.as_taken = true;
    try {
        return read_bars(photo.read(), preset);
    } catch (const Failure&) {
        return {.turn = turn};
    }
}

class CardWriter {
public:
    CardWriter(const Piece& piece, const BatchSettings& settings, Outcome& outcome)
        : piece_(piece),
          settings_(settings),
          outcome_(outcome),
          photos_(photos_of(piece)),
          stems_(distinct_stems(photos_)) {}

    void write_photo(const Input& photo, const PhotoBars* fresh, const std::vector<ShownBar*>& bars) {
        const PhotoBars read = fresh != nullptr ? *fresh : read_again(photo, bars.front()->bar.turn, settings_.preset);
        const Photo pixels = upright_photo(read, photo);
        const std::size_t place = std::ranges::find(photos_, photo.path) - photos_.begin();
        const std::string stem = (piece_.is_folder ? piece_.stem / stems_.at(place) : piece_.stem).string();
        std::vector<Reading> readings;
        std::vector<Bar> drawn;
        for (std::size_t i = 0; i < bars.size(); ++i) {
            ShownBar& shown = *bars[i];
            shown.places = fresh != nullptr ? PlaceMap(read.readings.at(i), shown.bar.steps)
                                            : PlaceMap::of_saved(shown.bar, read.readings);
            if (!shown.places) continue;
            shown.photo = pixels.full_size;
            const auto seen =
                std::ranges::find_if(read.bars, [&](const Bar& bar) { return has_same_places(bar, shown.bar); });
            shown.magnets = fresh == nullptr && seen != read.bars.end() ? seen->notes : shown.bar.notes;
            readings.push_back(fresh != nullptr ? read.readings[i] : shown.places->reading_of(shown.bar));
            drawn.push_back(fresh != nullptr && read.bars[i].steps != shown.bar.steps ? read.bars[i] : shown.bar);
            shown.picture = stem + (i > 0 ? fmt::format(".card-{}.jpg", i + 1) : std::string(card_ending));
            write_own_picture(settings_.output / shown.picture, shown.places->flattened(pixels), OwnPicture::card);
            outcome_.pictures.push_back(shown.picture);
        }
        const fs::path overlay = stem + std::string(overlay_ending);
        const fs::path file = (settings_.overlays.empty() ? settings_.output : settings_.overlays) / overlay;
        if (settings_.with_overlays)
            write_own_picture(file,
                              draw_overlay(pixels, readings, drawn, settings_.preset.names,
                                           read.song.instrument.value_or(Instrument{})),
                              OwnPicture::overlay);
        outcome_.overlays.push_back(settings_.overlays.empty() ? overlay : fs::relative(file, settings_.output));
    }

    // A photo's bars are all of its input's; a score's go by their source, if it stands for several.
    void write_pictures(const Input& input, const PhotoBars* fresh, std::span<ShownBar> bars) {
        for (const fs::path& photo : fresh != nullptr ? std::vector{input.path} : input.photos) {
            std::vector<ShownBar*> own;
            for (ShownBar& shown : bars) {
                if (input.photos.size() <= 1 || is_from_photo(shown.bar, photo)) own.push_back(&shown);
            }
            try {
                if (!own.empty()) write_photo(Input{photo}, fresh, own);
            } catch (const Failure& error) {
                // A saved bar plays without its photo.
                if (fresh != nullptr) throw;
                outcome_.notices.emplace_back(error.what());
            }
        }
    }

private:
    const Piece& piece_;
    const BatchSettings& settings_;
    Outcome& outcome_;
    std::vector<fs::path> photos_;
    std::vector<std::string> stems_;
};

nlohmann::json board_json(const ShownBar& shown, const Score& score, int transpose, NameStyle style) {
    nlohmann::json json = board_facts(shown.bar, score, transpose, style);
    json["bar"] = shown.index;
    if (!shown.places) return json;
    json["picture"] = link_to(shown.picture);
    json["magnets"] = nlohmann::json::array();
    for (const Note& note : shown.magnets)
        json["magnets"].push_back({{"step", note.step}, {"row", note.row.value_or(0)}, {"length", note.length}});
    for (const PhotoPoint corner : shown.bar.corners.value_or(Corners{}))
        json["corners"].push_back({std::round(corner.x / shown.photo.width * 1e3) / 1e3,
                                   std::round(corner.y / shown.photo.height * 1e3) / 1e3});
    json["aspect"] = shown.places->aspect();
    for (const double edge : shown.places->step_edges()) json["edges"].push_back(std::round(edge * 1e4) / 1e4);
    return json;
}

}  // namespace

Bar as_on_its_card(const Bar& bar, const NoteSettings& settings) {
    Bar shown = with_rows(bar, settings);
    std::erase_if(shown.notes, [&](const Note& note) { return is_layered_on(note, bar); });
    for (Note& note : shown.notes) note.row = row_of(note, shown.row_pitches, settings);
    return shown;
}

nlohmann::json board_facts(const Bar& bar, const Score& score, int transpose, NameStyle style) {
    std::optional<Key> key = key_for_names(bar);
    if (transpose != 0) key = transposed(key.value_or(Key{}), transpose);
    const auto name = [&](Pitch pitch, Instrument instrument) {
        return spelled({std::clamp(pitch.midi + (instrument.drums ? 0 : transpose), 0, 127)}, instrument, style, key);
    };
    nlohmann::json json{{"grid", grid_mark(bar)},
                        {"steps", bar.steps},
                        {"seconds", bar_seconds(score, bar)},
                        {"notes", nlohmann::json::array()},
                        {"doubts", nlohmann::json::array()}};
    for (const Pitch row : bar.row_pitches)
        json["rows"].push_back(name(row, instrument_of_rows(bar, score.instrument)));
    for (const Note& note : bar.notes) {
        json["notes"].push_back({{"step", note.step},
                                 {"row", note.row.value_or(0)},
                                 {"length", note.length},
                                 {"name", name(note.pitch, note.instrument.value_or(score.instrument))}});
    }
    for (const Doubt& doubt : bar.doubts) {
        nlohmann::json places = nlohmann::json::array();
        for (const Cell cell : doubted_cells(doubt)) places.push_back({{"step", cell.step}, {"row", cell.row}});
        json["doubts"].push_back({{"mark", doubt_mark(doubt, bar)},
                                  {"kind", kind_name(doubt.kind)},
                                  {"text", plain_message(warning_of(doubt, bar, score.instrument))},
                                  {"places", places}});
    }
    return json;
}

bool has_same_places(const Bar& one, const Bar& other) {
    if (one.steps != other.steps || one.rows != other.rows || !one.corners || !other.corners) return false;
    const auto apart = [](PhotoPoint from, PhotoPoint to) { return std::hypot(from.x - to.x, from.y - to.y); };
    const double step = apart((*one.corners)[0], (*one.corners)[1]) / one.steps;
    return std::ranges::equal(*one.corners, *other.corners,
                              [&](PhotoPoint own, PhotoPoint twin) { return apart(own, twin) < step / 2; });
}

std::vector<fs::path> photos_of(const Piece& piece) {
    std::vector<fs::path> photos;
    for (const Input& input : piece.inputs) {
        if (input.kind == InputKind::photo) photos.push_back(input.path);
        photos.insert(photos.end(), input.photos.begin(), input.photos.end());
    }
    return photos;
}

void write_cards(const Piece& piece, const BatchSettings& settings, const Song& song, std::span<const Input> inputs,
                 const Arrangement& arrangement, Outcome& outcome) {
    const std::vector<Bar>& bars = song.score.bars;
    CardWriter writer(piece, settings, outcome);
    std::vector<ShownBar> shown;
    std::vector<std::size_t> shown_as(bars.size());
    auto fresh = song.photos.begin();
    for (std::size_t input = 0, bar = 0; input < inputs.size(); ++input) {
        const bool is_photo = inputs[input].kind == InputKind::photo;
        const auto first = std::ssize(shown);
        for (; bar < bars.size() && song.bar_inputs[bar] == input; ++bar) {
            // A score that was saved with --repeat shows each board once.
            const auto twin = std::find_if(shown.begin() + first, shown.end(), [&](const ShownBar& other) {
                return !is_photo && bars[other.index] == bars[bar];
            });
            shown_as[bar] = twin - shown.begin();
            if (twin == shown.end())
                shown.push_back({static_cast<int>(bar), as_on_its_card(bars[bar], settings.preset.notes)});
        }
        writer.write_pictures(inputs[input], is_photo ? &*fresh++ : nullptr, std::span(shown).subspan(first));
    }
    nlohmann::json card{{"boards", nlohmann::json::array()}};
    std::map<std::size_t, std::size_t> board_of;
    for (const int bar : bar_order(arrangement.bars, static_cast<int>(bars.size()))) {
        const auto [board, is_new] = board_of.emplace(shown_as[bar], board_of.size());
        if (is_new)
            card["boards"].push_back(
                board_json(shown[shown_as[bar]], song.score, arrangement.transpose, settings.preset.names));
        card["order"].push_back(board->second);
    }
    outcome.card = card.dump();
}

std::vector<fs::path> write_failed_picture(const Piece& piece, const BatchSettings& settings) {
    constexpr int picture_side = 480;  // at least, and under twice this
    const std::vector<fs::path> photos = photos_of(piece);
    if (photos.size() != 1) return {};
    try {
        const fs::path picture = piece.stem.string() + std::string(card_ending);
        const Turn turn = settings.preset.grid.turn();
        write_own_picture(settings.output / picture,
                          load_photo(photos[0], {turn.clockwise, picture_side, turn.mirror}).pixels, OwnPicture::card);
        return {picture};
    } catch (const std::exception&) {
        return {};
    }
}

std::string grid_mark(const Bar& bar) {
    return digest(fmt::format("{} {} {} {} {}", bar.steps, bar.rows.value_or(0), bar.turn.clockwise, bar.turn.mirror,
                              corners_json(bar.corners.value_or(Corners{}))));
}

std::string doubt_mark(const Doubt& doubt, const Bar& bar) {
    const Cell cell = doubt.cell.value_or(Cell{-1, -1});
    return digest(fmt::format("{} {} {}", cell.step, cell.row, doubt_words(doubt, bar)));
}

}  // namespace notebar
