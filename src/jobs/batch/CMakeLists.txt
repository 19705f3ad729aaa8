find_package(nlohmann_json 3.9 REQUIRED)
notebar_stage(batch
              SOURCES batch.cpp cards.cpp links.cpp page.cpp piece_maker.cpp plain_words.cpp plan.cpp record.cpp
                      renames.cpp report.cpp unpacked_zip.cpp zip_names.cpp
              PUBLIC notebar_song PRIVATE notebar_overlay nlohmann_json::nlohmann_json)
notebar_embed_texts(notebar_batch page_files
                    page/page.html page/page.css page/dom.js page/player.js page/board.js page/cards.js page/folder.js)
notebar_load_on_demand(notebar_batch ZIP libzip)
target_compile_definitions(notebar_batch PRIVATE NOTEBAR_VERSION="${PROJECT_VERSION}")
