pkg_check_modules(SAMPLERATE REQUIRED IMPORTED_TARGET samplerate)

notebar_stage(render
              SOURCES baked_notes.cpp builtin_voice.cpp find_soundfont.cpp limiter.cpp loudness.cpp mixer.cpp
                      sample_voice.cpp song_renderer.cpp sound_bank.cpp soundfont_voice.cpp stereo.cpp voice.cpp
              PUBLIC notebar_score PRIVATE notebar_read PkgConfig::SAMPLERATE)
# Lets the compiler vectorise the clamp; no result changes.
target_compile_options(notebar_render PRIVATE -fno-trapping-math)
if(EMSCRIPTEN)
  notebar_load_on_demand(notebar_render FLUIDSYNTH fluidsynth)
  return()
endif()

# Its development package brings those of every sound system, so ./dev may have unpacked the headers alone.
find_path(FLUIDSYNTH_HEADERS fluidsynth.h PATHS ${PROJECT_BINARY_DIR}/headers/usr/include REQUIRED)
find_library(FLUIDSYNTH_LIBRARY NAMES fluidsynth libfluidsynth.so.3 REQUIRED)
notebar_load_on_demand(notebar_render FLUIDSYNTH fluidsynth ${FLUIDSYNTH_LIBRARY} ${FLUIDSYNTH_HEADERS})

add_executable(bake-notes bake_main.cpp)
notebar_compile_options(bake-notes)
target_link_libraries(bake-notes PRIVATE notebar_render)
set(baked ${PROJECT_BINARY_DIR}/modules/piano.notes)
add_custom_command(OUTPUT ${baked} COMMAND ${CMAKE_COMMAND} -E make_directory ${PROJECT_BINARY_DIR}/modules
                   COMMAND bake-notes ${baked} DEPENDS bake-notes VERBATIM)
add_custom_target(baked-notes DEPENDS ${baked})
install(FILES ${baked} DESTINATION ${NOTEBAR_MODULE_FOLDER})
