#include <fluidsynth.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <mutex>

#include "score/names.h"
#include "sound/render/voice.h"
#include "support/files.h"
#include "support/shared_library.h"
#include "support/system/memory.h"

#define FLUID(function) NOTEBAR_IMPORT(fluidsynth(), function)

namespace notebar {
namespace {

// What FluidSynth allocates to start, and then for one instrument of a small SoundFont.
constexpr std::size_t synthesiser_megabytes = 24;
constexpr std::size_t instrument_megabytes = 8;

constexpr const char* damaged_font = "the SoundFont is cut off or damaged; install it again";

const SharedLibrary& fluidsynth() {
    static const SharedLibrary library = [] {
        const SharedLibrary opened(NOTEBAR_FLUIDSYNTH_SONAME, "a SoundFont");
        for (int level = FLUID_PANIC; level < LAST_LOG_LEVEL; ++level) {
            NOTEBAR_IMPORT(opened, fluid_set_log_function)(level, nullptr, nullptr);
        }
        // Otherwise making the settings would probe every sound system.
        std::array<const char*, 1> no_drivers{};
        NOTEBAR_IMPORT(opened, fluid_audio_driver_register)(no_drivers.data());
        return opened;
    }();
    return library;
}

class SoundFontVoice : public Voice {
public:
    SoundFontVoice(const std::filesystem::path& file, const AudioSettings& audio)
        : audio_(audio), settings_(FLUID(new_fluid_settings)(), FLUID(delete_fluid_settings)) {
        const auto set = [&](const char* name, int value) {
            FLUID(fluid_settings_setint)(settings_.get(), name, value);
        };
        FLUID(fluid_settings_setnum)(settings_.get(), "synth.sample-rate", audio.sample_rate);
        FLUID(fluid_settings_setnum)(settings_.get(), "synth.gain", synth_gain);
        // Effects would carry one note's sound into the next.
        set("synth.reverb.active", 0);
        set("synth.chorus.active", 0);
        set("synth.dynamic-sample-loading", 1);
        set("synth.lock-memory", 0);
        set("synth.polyphony", layers_in_a_note);
        set("synth.midi-channels", channel_count);
        {
            // The first synthesiser sets up tables that all share, and a second one does not wait for that.
            static std::mutex one_at_a_time;
            const std::scoped_lock lock(one_at_a_time);
            synth_.reset(FLUID(new_fluid_synth)(settings_.get()));
        }
        if (synth_) font_ = FLUID(fluid_synth_sfload)(synth_.get(), file.c_str(), 0);
        if (font_ == FLUID_FAILED) throw Failure(damaged_font);
    }

    Clip play(const NoteSound& note) override {
        // A channel for each instrument keeps its samples loaded.
        const int channel = note.instrument.drums ? channel_count - 1 : note.instrument.program;
        if (!selected_.contains(channel)) selected_[channel] = select(channel, note.instrument);
        Clip clip{.problem = selected_[channel]};
        fluid_synth_t* synth = synth_.get();
        FLUID(fluid_synth_noteon)(synth, channel, note.pitch.midi, note.velocity);
        if (FLUID(fluid_synth_get_active_voice_count)(synth) == 0) {
            clip.problem = fmt::format("the SoundFont's {} has no {}, so that note is silent",
                                       instrument_name(note.instrument), sound_name(note.pitch, note.instrument));
            return clip;
        }
        // FluidSynth glides each layer's level from that of the note before. A false start makes that this very note.
        Clip false_start;
        record_until(longest_lead, false_start);
        silence(channel);
        FLUID(fluid_synth_noteon)(synth, channel, note.pitch.midi, note.velocity);

        const std::int64_t frames = note.held + note.ring;
        record_until(is_undamped(note.instrument, audio_) ? frames : note.held, clip);
        FLUID(fluid_synth_noteoff)(synth, channel, note.pitch.midi);
        record_until(frames + longest_lead, clip);
        silence(channel);
        drop_silent_lead(clip.samples);
        clip.samples.resize(std::min<std::int64_t>(frames * audio_.channels, std::ssize(clip.samples)));
        return clip;
    }

private:
    // Puts TimGM6mb's piano at about -10 dBFS, which leaves room for two or three notes before the limiter acts.
    static constexpr double synth_gain = 2.4;
    static constexpr int layers_in_a_note = 32;
    static constexpr int channel_count = 144;  // 128 programs and the kit, in FluidSynth's groups of 16
    static constexpr int drum_bank = 128;
    // FluidSynth acts on a key only between its blocks, and starts a note with a block or two of silence.
    static constexpr std::int64_t block_frames = 64;
    static constexpr std::int64_t longest_lead = 4 * block_frames;

    // Returns what to tell the listener, if anything.
    std::string select(int channel, Instrument instrument) {
        make_room(instrument_megabytes);
        const auto choose = [&](int bank, int program) {
            return FLUID(fluid_synth_program_select)(synth_.get(), channel, font_, bank, program) == FLUID_OK;
        };
        if (choose(instrument.drums ? drum_bank : 0, instrument.program)) return {};
        fluid_sfont_t* font = FLUID(fluid_synth_get_sfont_by_id)(synth_.get(), font_);
        FLUID(fluid_sfont_iteration_start)(font);
        fluid_preset_t* first = FLUID(fluid_sfont_iteration_next)(font);
        if (!first || !choose(FLUID(fluid_preset_get_banknum)(first), FLUID(fluid_preset_get_num)(first))) {
            throw Failure("the SoundFont has no instruments; choose another with --soundfont");
        }
        return fmt::format("the SoundFont has no {}, so its \"{}\" plays instead", instrument_name(instrument),
                           FLUID(fluid_preset_get_name)(first));
    }

    void silence(int channel) {
        FLUID(fluid_synth_all_sounds_off)(synth_.get(), channel);
        Clip dying;
        record_until(longest_lead, dying);
    }

    void drop_silent_lead(std::vector<float>& samples) const {
        const auto is_audible = [](float sample) { return std::abs(sample) >= 1.0F / 32768; };
        const auto end = samples.begin() + std::min<std::int64_t>(longest_lead * audio_.channels, std::ssize(samples));
        const auto frames = (std::find_if(samples.begin(), end, is_audible) - samples.begin()) / audio_.channels;
        samples.erase(samples.begin(), samples.begin() + frames * audio_.channels);
    }

    // Stops early once the note has died away.
    void record_until(std::int64_t frames, Clip& clip) {
        const auto active_voices = FLUID(fluid_synth_get_active_voice_count);
        const auto write = FLUID(fluid_synth_write_float);
        std::array<float, 2 * block_frames> block{};
        while (std::ssize(clip.samples) < frames * audio_.channels && active_voices(synth_.get()) > 0) {
            write(synth_.get(), block_frames, block.data(), 0, 2, block.data(), 1, 2);
            if (audio_.channels == 1) {
                for (int i = 0; i < block_frames; ++i) block[i] = (block[2 * i] + block[2 * i + 1]) / 2;
            }
            clip.samples.insert(clip.samples.end(), block.begin(), block.begin() + block_frames * audio_.channels);
        }
    }

    AudioSettings audio_;
    std::unique_ptr<fluid_settings_t, void (*)(fluid_settings_t*)> settings_;
    std::unique_ptr<fluid_synth_t, void (*)(fluid_synth_t*)> synth_{nullptr, FLUID(delete_fluid_synth)};
    int font_ = FLUID_FAILED;
    std::map<int, std::string> selected_;
};

}  // namespace

std::unique_ptr<Voice> open_soundfont_voice(const std::filesystem::path& file, const AudioSettings& audio) {
    return naming_file(file, [&] {
        // FluidSynth hands any file that it cannot load to a library that prints its own complaints.
        const Bytes start = read_file_start(file, 12);
        if (!as_text(start).starts_with("RIFF") || !as_text(start).ends_with("sfbk")) {
            throw Failure("not a SoundFont; --soundfont takes an .sf2 or .sf3 file");
        }
        std::uintmax_t stated_size = 0;
        for (int i = 7; i >= 4; --i) stated_size = stated_size << 8 | start[i];
        std::error_code no_size;
        if (std::filesystem::file_size(file, no_size) < stated_size + 8) throw Failure(damaged_font);
        fluidsynth();
        make_room(synthesiser_megabytes);
        return std::make_unique<SoundFontVoice>(file, audio);
    });
}

}  // namespace notebar
