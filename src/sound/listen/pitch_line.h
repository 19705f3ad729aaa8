#pragma once

#include <span>

#include "sound/listen/notes.h"

namespace notebar {

// The pitch of each moment that lies in a draft, in that draft's octave, weighted by how clear and loud it is.
class PitchLine {
public:
    PitchLine(const std::vector<Moment>& moments, const std::vector<Stretch>& drafts);

    // 0 for a voice, 1 for a piano.
    float steadiness() const { return steadiness_; }
    // The sum of its moments' weights, each up to 1.
    float weight_of(const Stretch& stretch) const;
    // In semitones for a moment: how far the pitch is from holding still, beyond what any singer's vibrato and scoops
    // are.
    float stray_of(const Stretch& note) const;
    // How far the pitch at one moment is from where it has settled at a later one.
    float way_to_go(int at, int settled) const;
    float settled_pitch(const Stretch& note) const;

private:
    void trace(const std::vector<Moment>& moments, const Stretch& draft);
    float weight_in(const Stretch& note, int at) const;
    // `pitches` start with the note.
    float quantile_in(const Stretch& note, std::span<const float> pitches, float share) const;

    std::vector<float> pitches_;
    std::vector<float> smooth_;  // over a swing of vibrato
    std::vector<float> weights_;
    std::vector<bool> drafted_;
    float steadiness_ = 0;
};

}  // namespace notebar
