notebar_stage(support
              SOURCES error.cpp files.cpp memory.cpp module.cpp output_file.cpp parallel.cpp shared_library.cpp text.cpp
              PUBLIC fmt::fmt Threads::Threads PRIVATE ${CMAKE_DL_LIBS})
file(RELATIVE_PATH modules_from_program /${CMAKE_INSTALL_BINDIR} /${NOTEBAR_MODULE_FOLDER})
target_compile_definitions(notebar_support PRIVATE NOTEBAR_INSTALLED_MODULES="${modules_from_program}")

find_package(nlohmann_json 3.9 REQUIRED)
notebar_stage(json SOURCES json.cpp json_parse.cpp plain_text.cpp
              PUBLIC notebar_support PRIVATE nlohmann_json::nlohmann_json)
