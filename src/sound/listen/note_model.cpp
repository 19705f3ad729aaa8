#include <algorithm>
#include <cmath>

#include "sound/listen/starts.h"

// A note is a stretch between two possible starts. It costs what its pitch strays and what it is shorter than the
// recording's usual note, and gains by the signs of a start. The Viterbi algorithm finds the cheapest notes of the
// whole recording. Costs are roughly natural logarithms of odds, and times are in moments.
namespace notebar {
namespace {

// Under this share of the usual time from one note to the next, a note costs more the shorter it is.
constexpr float short_share = 0.7F;
constexpr float cost_of_shortness = 6;
constexpr float slowest_usual_gap = 65;
// From a singer who starts most notes clearly, a faint start means less. One whose usual start gains less than the
// second is humming, and a step in pitch then gains up to the third.
constexpr float usual_gain_share = 0.2F;
constexpr float clear_gain = 2.4F;
constexpr float gain_of_step = 7;
// For each moment of clear, loud sound that is in no note.
constexpr float cost_of_silence = 0.4F;
// These only bound the search.
constexpr std::size_t most_starts_a_note = 32;
constexpr float hopeless_stray = 40;

// What is usual in one recording; until that is known, in a children's song.
struct Habits {
    float gap = 36;  // from the start of a note to the next
    float gain = 0;
};

class NoteModel {
public:
    NoteModel(const std::vector<Stretch>& drafts, const PitchLine& line, std::vector<Start> starts)
        : drafts_(drafts), line_(line), starts_(std::move(starts)) {}

    Habits habits_in(const std::vector<Stretch>& notes) const {
        if (notes.size() < 2) return {};
        constexpr std::size_t weight_of_the_guess = 3;  // in notes
        std::vector<float> gaps(weight_of_the_guess, Habits{}.gap);
        std::vector<float> gains;
        for (std::size_t i = 1; i < notes.size(); ++i) {
            gaps.push_back(static_cast<float>(notes[i].first - notes[i - 1].first));
            gains.push_back(std::ranges::lower_bound(starts_, notes[i].first, {}, &Start::at)->gain);
        }
        return {std::min(slowest_usual_gap, median(gaps)), std::max(0.F, median(gains))};
    }

    std::vector<Stretch> cheapest_notes(Habits usual) const {
        struct Way {
            float cost = 0;
            std::size_t from = 0;
            bool is_note = false;
        };
        const float humming = std::max(0.F, 1 - usual.gain / clear_gain);
        std::vector<Way> ways(starts_.size() + 1);
        for (std::size_t last = 1; last < ways.size(); ++last) {
            ways[last] = {ways[last - 1].cost + cost_of_silence * line_.weight_of(between(last - 1, last)), last - 1};
            for (std::size_t first = last; first-- > 0 && last - first <= most_starts_a_note;) {
                const Stretch note = between(first, last);
                const float shortness =
                    std::max(0.F, std::log(std::max(1.F, short_share * usual.gap) / static_cast<float>(note.size())));
                const float stray = line_.stray_of(note);
                const float cost =
                    ways[first].cost + stray +
                    (1 - line_.steadiness()) * (cost_of_shortness * shortness + usual_gain_share * usual.gain) -
                    starts_[first].gain - (starts_[first].is_step ? humming * gain_of_step : 0);
                if (cost < ways[last].cost) ways[last] = {cost, first, true};
                // No note reaches across a breath.
                if (stray > hopeless_stray || (first > 0 && note.first - between(first - 1, first).last > surroundings))
                    break;
            }
        }
        std::vector<Stretch> notes;
        for (std::size_t last = starts_.size(); last > 0; last = ways[last].from) {
            if (ways[last].is_note) notes.push_back(between(ways[last].from, last));
        }
        std::ranges::reverse(notes);
        return notes;
    }

private:
    // From a start up to another, as far as there is a draft.
    Stretch between(std::size_t first, std::size_t last) const {
        const int limit = last < starts_.size() ? starts_[last].at : drafts_.back().last;
        const auto draft = std::prev(std::ranges::lower_bound(drafts_, limit, {}, &Stretch::first));
        return {starts_[first].at, std::min(limit, draft->last)};
    }

    const std::vector<Stretch>& drafts_;
    const PitchLine& line_;
    std::vector<Start> starts_;
};

}  // namespace

std::vector<HeardNote> find_notes(const std::vector<Moment>& moments) {
    const std::vector<int> attacks = find_attacks(moments);
    const std::vector<Stretch> drafts = draft_notes(moments, attacks);
    const PitchLine line(moments, drafts);
    const NoteModel model(drafts, line, find_starts(moments, attacks, drafts, line.steadiness()));
    std::vector<HeardNote> heard;
    for (const Stretch& note : model.cheapest_notes(model.habits_in(model.cheapest_notes({})))) {
        const int first = vowel_of(note, moments, line);
        heard.push_back(
            {first * moment_seconds, (note.last - first) * moment_seconds, hertz_of(line.settled_pitch(note))});
    }
    return heard;
}

}  // namespace notebar
