notebar_stage(batch SOURCES batch.cpp page.cpp plan.cpp record.cpp report.cpp unpacked_zip.cpp PUBLIC notebar_song)
notebar_load_on_demand(notebar_batch ZIP libzip)
target_compile_definitions(notebar_batch PRIVATE NOTEBAR_VERSION="${PROJECT_VERSION}")
