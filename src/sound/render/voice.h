#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "score/score.h"
#include "sound/render/settings.h"

namespace notebar {

// Everything that decides how one note sounds.
struct NoteSound {
    Instrument instrument;
    Pitch pitch;
    int velocity = default_velocity;
    std::int64_t held = 0;  // frames until the key comes up
    std::int64_t ring = 0;  // frames that it may sound on after that
    auto operator<=>(const NoteSound&) const = default;
};

// One note alone, from its first sample.
struct Clip {
    std::vector<float> samples;  // channels interleaved; full scale is 1
    std::string problem;         // what the listener should be told, such as that the instrument lacks the pitch
};

// A source of single notes. A note's samples do not depend on what was played before it.
class Voice {
public:
    virtual ~Voice() = default;
    // At most held + ring frames. SoundBank fades the end.
    virtual Clip play(const NoteSound& note) = 0;
};

// Each throws a Failure that names the file.
std::unique_ptr<Voice> open_soundfont_voice(const std::filesystem::path& file, const AudioSettings& audio);
std::unique_ptr<Voice> open_sample_voice(const std::filesystem::path& folder, const AudioSettings& audio);
std::unique_ptr<Voice> make_builtin_voice(const AudioSettings& audio);

// The first General MIDI SoundFont under $XDG_DATA_HOME and $XDG_DATA_DIRS.
std::optional<std::filesystem::path> find_soundfont();

// Whether the note takes no notice of its key coming up.
bool is_undamped(Instrument instrument, const AudioSettings& audio);

// For voices with no release of their own: silences the note over a moment from frame `held`, as a damper does.
void damp(Clip& clip, std::int64_t held, const AudioSettings& audio);

// Fades the clip's last `frames` frames to nothing.
void fade_out(Clip& clip, std::int64_t frames, int channels);

// 1 at the default velocity, on General MIDI's square-law curve.
float velocity_gain(int velocity);

}  // namespace notebar
