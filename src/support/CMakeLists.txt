add_subdirectory(system)
set(loading module.cpp shared_library.cpp)
if(EMSCRIPTEN)
  set(loading all_linked.cpp)
endif()
notebar_stage(support SOURCES error.cpp files.cpp output_file.cpp parallel.cpp text.cpp ${loading}
              PUBLIC notebar_system fmt::fmt Threads::Threads)

find_package(nlohmann_json 3.9 REQUIRED)
notebar_stage(json SOURCES json.cpp json_parse.cpp plain_text.cpp
              PUBLIC notebar_support PRIVATE nlohmann_json::nlohmann_json)
