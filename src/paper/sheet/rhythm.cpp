#include "paper/sheet/rhythm.h"

#include <algorithm>
#include <map>

#include "score/measures.h"

namespace notebar {

namespace {

// Notation programs take four voices a staff. Further overlaps join the last voice, as chords tied in part.
constexpr std::size_t most_voices = 4;

bool is_compound(Metre metre) {
    return metre.unit >= 8 && metre.beats % 3 == 0;
}

bool may_stand_at(int start, NoteValue value, Metre metre, bool rest) {
    const int beat = beat_length(metre);
    const int length = value.length();
    const bool inside_one_beat = start / beat == (start + length - 1) / beat;
    if (is_compound(metre)) {
        if (inside_one_beat) return start % std::min(value.undotted, beat / 3) == 0;
        return start % beat == 0 && length % beat == 0;
    }
    if (rest) return start % value.undotted == 0 && (!value.dotted || (inside_one_beat && start % beat == 0));
    // On a beat anything goes. Off it, only the common syncopation that stays within a pair of beats.
    if (inside_one_beat || start % beat == 0) return start % std::min(beat, std::max(1, value.undotted / 2)) == 0;
    return start % (2 * beat) == beat / 2 && (length == beat || length == beat * 3 / 2);
}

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

    Passage write_measure(Metre metre) {
        const int measure_start = now_;
        const int measure_end = now_ + measure_length(metre, quarter_note);
        Passage passage;
        bool silent = true;
        while (now_ < measure_end) {
            strike_and_release();
            int until = next_ == last_ ? measure_end : std::min(measure_end, next_->start);
            for (const auto& [midi, note] : sounding_) until = std::min(until, note.end);
            for (const NoteValue value : note_values(now_ - measure_start, until - now_, metre, sounding_.empty())) {
                Chord& chord = passage.chords.emplace_back(Chord{now_ - measure_start, value});
                for (const auto& [midi, note] : sounding_) {
                    const int end = now_ + value.length();
                    chord.heads.push_back({note.pitch, note.start<now_, note.end> end && !struck_at(end, midi)});
                }
                now_ += value.length();
            }
            silent = silent && sounding_.empty();
        }
        return silent ? Passage{} : passage;
    }

private:
    void strike_and_release() {
        std::erase_if(sounding_, [this](const auto& entry) { return entry.second.end <= now_; });
        for (; next_ != last_ && next_->start == now_; ++next_) {
            Span& held = sounding_[next_->pitch.midi];
            held = {now_, std::max(held.end, next_->end), next_->pitch};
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

int beat_length(Metre metre) {
    const int unit = std::max(1, whole_note / metre.unit);
    return is_compound(metre) ? 3 * unit : std::max(unit, quarter_note);
}

std::vector<NoteValue> note_values(int start, int length, Metre metre, bool rest) {
    const auto longest_at = [&](int position, int room) {
        for (int undotted = whole_note; undotted > 1; undotted /= 2) {
            for (const NoteValue value : {NoteValue{undotted, true}, NoteValue{undotted, false}}) {
                if (value.length() <= room && may_stand_at(position, value, metre, rest)) return value;
            }
        }
        return NoteValue{1};
    };
    std::vector<NoteValue> values;
    for (int done = 0; done < length; done += values.back().length()) {
        values.push_back(longest_at(start + done, length - done));
    }
    return values;
}

std::vector<std::vector<Passage>> write_voices(const std::vector<Span>& notes, const std::vector<Metre>& measures) {
    std::vector<std::vector<Passage>> voices;
    for (const std::vector<Span>& voice : share_among_voices(notes)) {
        VoiceWriter writer(voice);
        std::vector<Passage>& passages = voices.emplace_back();
        for (const Metre metre : measures) passages.push_back(writer.write_measure(metre));
    }
    for (std::size_t measure = 0; measure < measures.size(); ++measure) point_stems(voices, measure);
    return voices;
}

}  // namespace notebar
