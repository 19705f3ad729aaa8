# The headers here are all that the rest knows of the operating system. linux/ and portable/ each implement them all.
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  set(NOTEBAR_SYSTEM linux CACHE STRING "The folder in src/support/system/ that the program is built on")
else()
  set(NOTEBAR_SYSTEM portable CACHE STRING "The folder in src/support/system/ that the program is built on")
endif()

set(sources camera.cpp clock.cpp code_pages.cpp files.cpp folders.cpp libraries.cpp memory.cpp network.cpp process.cpp
            raw_terminal.cpp terminal.cpp)
list(TRANSFORM sources PREPEND ${NOTEBAR_SYSTEM}/ OUTPUT_VARIABLE chosen)
if(EMSCRIPTEN)
  list(TRANSFORM chosen REPLACE portable/code_pages linux/code_pages)  # its C library has iconv too
endif()
notebar_stage(system SOURCES ${chosen} signals.cpp PUBLIC Threads::Threads PRIVATE ${CMAKE_DL_LIBS})
set_target_properties(notebar_system PROPERTIES POSITION_INDEPENDENT_CODE ON)  # the HTTP module links it
file(RELATIVE_PATH modules_from_program /${CMAKE_INSTALL_BINDIR} /${NOTEBAR_MODULE_FOLDER})
target_compile_definitions(notebar_system PRIVATE NOTEBAR_INSTALLED_MODULES="${modules_from_program}")

# A test that links these objects runs on them in place of notebar_system.
if(BUILD_TESTING)
  list(TRANSFORM sources PREPEND portable/ OUTPUT_VARIABLE portable)
  add_library(notebar_portable_system OBJECT ${portable} signals.cpp)
  notebar_compile_options(notebar_portable_system)
endif()
