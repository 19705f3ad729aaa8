#include "paper/sheet/voices.h"

#include <algorithm>
#include <map>
#include <set>

#include "paper/sheet/values.h"

namespace notebar {

namespace {

// Notation programs take four voices a staff. Further overlaps join the last voice, as chords tied in part.
constexpr std::size_t most_voices = 4;

// Notes that start and end together share a stem; each such chord takes the first voice that is free, top one first.
std::vector<std::vector<Span>> share_among_voices(const std::vector<Span>& notes) {
    std::vector<std::vector<Span>> voices(1);
    std::vector<int> free_from(1, 0);
    for (auto first = notes.begin(); first != notes.end();) {
        const auto last = std::find_if(first, notes.end(), [&](const Span& note) { return note.start > first->start; });
        std::map<int, std::size_t> voice_of_end;
        for (auto note = last; note != first;) {
            --note;
            if (!voice_of_end.contains(note->end)) {
                const auto is_free = [&](int time) { return time <= note->start; };
                const std::size_t free = std::find_if(free_from.begin(), free_from.end(), is_free) - free_from.begin();
                voice_of_end[note->end] = std::min(free, most_voices - 1);
            }
            const std::size_t voice = voice_of_end[note->end];
            voices.resize(std::max(voices.size(), voice + 1));
            free_from.resize(voices.size());
            voices[voice].push_back(*note);
            free_from[voice] = std::max(free_from[voice], note->end);
        }
        first = last;
    }
    return voices;
}

// Walks one voice from left to right, cutting wherever a note starts or ends.
class VoiceWriter {
public:
    explicit VoiceWriter(const std::vector<Span>& notes) : next_(notes.begin()), last_(notes.end()) {}

    Passage write_measure(const Measure& measure) {
        const int origin = now_ - measure.start;
        const std::vector<int> cuts = cuts_in(origin, origin + measure.end);
        const MeasureValues values(measure, cuts);
        Passage passage;
        bool silent = true;
        for (const int cut : cuts) {
            strike_and_release();
            for (Chord& chord : values.fill(now_ - origin, cut, sounding_.empty())) {
                const int end = now_ + chord.length();
                for (const auto& [midi, note] : sounding_) {
                    const bool tied_back = note.start < now_;
                    chord.heads.push_back({note.pitch, tied_back, note.end > end && !struck_at(end, midi)});
                    chord.staccato = note.staccato && !tied_back && note.end == end;
                }
                passage.chords.push_back(std::move(chord));
                now_ = end;
            }
            silent = silent && sounding_.empty();
        }
        return silent ? Passage{} : passage;
    }

private:
    // From `origin`; those after now, and the last is `end`.
    std::vector<int> cuts_in(int origin, int end) const {
        std::set<int> cuts{end - origin};
        const auto add = [&](int time) {
            if (time > now_ && time < end) cuts.insert(time - origin);
        };
        for (const auto& [midi, note] : sounding_) add(note.end);
        for (auto note = next_; note != last_ && note->start < end; ++note) {
            add(note->start);
            add(note->end);
        }
        return {cuts.begin(), cuts.end()};
    }

    void strike_and_release() {
        std::erase_if(sounding_, [this](const auto& entry) { return entry.second.end <= now_; });
        for (; next_ != last_ && next_->start == now_; ++next_) {
            Span& held = sounding_[next_->pitch.midi];
            held = {now_, std::max(held.end, next_->end), next_->pitch, next_->staccato};
        }
    }

    bool struck_at(int time, int midi) const {
        for (auto note = next_; note != last_ && note->start == time; ++note) {
            if (note->pitch.midi == midi) return true;
        }
        return false;
    }

    std::vector<Span>::const_iterator next_;
    std::vector<Span>::const_iterator last_;
    std::map<int, Span> sounding_;
    int now_ = 0;
};

double mean_pitch(const Passage& passage) {
    double sum = 0;
    int count = 0;
    for (const Chord& chord : passage.chords) {
        for (const Head& head : chord.heads) sum += head.pitch.midi;
        count += static_cast<int>(chord.heads.size());
    }
    return sum / count;
}

// Where voices share a measure, the upper half of them have their stems up.
void point_stems(std::vector<std::vector<Passage>>& voices, std::size_t measure) {
    std::vector<Passage*> active;
    for (auto& voice : voices) {
        if (!voice[measure].chords.empty()) active.push_back(&voice[measure]);
    }
    if (active.size() < 2) return;
    std::stable_sort(active.begin(), active.end(), [](auto* a, auto* b) { return mean_pitch(*a) > mean_pitch(*b); });
    for (std::size_t rank = 0; rank < active.size(); ++rank) {
        active[rank]->stems = 2 * rank < active.size() ? Stems::up : Stems::down;
    }
}

}  // namespace

std::vector<std::vector<Passage>> write_voices(const std::vector<Span>& notes, const std::vector<Measure>& measures) {
    std::vector<std::vector<Passage>> voices;
    for (const std::vector<Span>& voice : share_among_voices(notes)) {
        VoiceWriter writer(voice);
        std::vector<Passage>& passages = voices.emplace_back();
        for (const Measure& measure : measures) passages.push_back(writer.write_measure(measure));
    }
    for (std::size_t index = 0; index < measures.size(); ++index) {
        point_stems(voices, index);
        // The sign for a measure's rest would say that a pickup is whole.
        const Measure& measure = measures[index];
        if (!measure.is_whole() &&
            std::ranges::all_of(voices, [&](const auto& voice) { return voice[index].chords.empty(); }))
            voices[0][index].chords = MeasureValues(measure, {}).fill(measure.start, measure.end, true);
    }
    return voices;
}

}  // namespace notebar
