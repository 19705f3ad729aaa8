pkg_check_modules(SAMPLERATE REQUIRED IMPORTED_TARGET samplerate)

notebar_stage(render
              SOURCES builtin_voice.cpp find_soundfont.cpp limiter.cpp mixer.cpp sample_voice.cpp song_renderer.cpp
                      sound_bank.cpp soundfont_voice.cpp voice.cpp
              PUBLIC notebar_score PRIVATE notebar_read PkgConfig::SAMPLERATE)
notebar_load_on_demand(notebar_render FLUIDSYNTH fluidsynth)
# Lets the compiler vectorise the clamp; no result changes.
target_compile_options(notebar_render PRIVATE -fno-trapping-math)
