# notebar_fuzzer(NAME libs...) makes fuzz-NAME from NAME_fuzz.cpp. `./dev fuzz` runs each, starting from the files in
# seeds/NAME if there are any, and from the presets and fixtures. Other builds only compile it, so that it cannot rot.
function(notebar_fuzzer name)
  if(NOTEBAR_FUZZ)
    add_executable(fuzz-${name} ${name}_fuzz.cpp)
    target_link_options(fuzz-${name} PRIVATE -fsanitize=fuzzer)
  else()
    add_library(fuzz-${name} OBJECT ${name}_fuzz.cpp)
    target_compile_options(fuzz-${name} PRIVATE -O0)
  endif()
  notebar_compile_options(fuzz-${name})
  target_link_libraries(fuzz-${name} PRIVATE ${ARGN})
endfunction()

notebar_fuzzer(preset notebar_preset)
notebar_fuzzer(score notebar_score)
notebar_fuzzer(words notebar_score)
notebar_fuzzer(midi notebar_midi notebar_sheet)
