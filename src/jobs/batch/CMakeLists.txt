notebar_stage(batch SOURCES batch.cpp page.cpp plan.cpp record.cpp report.cpp PUBLIC notebar_song)
target_compile_definitions(notebar_batch PRIVATE NOTEBAR_VERSION="${PROJECT_VERSION}")
