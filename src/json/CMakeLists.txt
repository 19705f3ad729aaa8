find_package(nlohmann_json 3.9 REQUIRED)

notebar_stage(json SOURCES json.cpp parse.cpp plain_text.cpp
              PUBLIC notebar_support PRIVATE nlohmann_json::nlohmann_json)
