notebar_stage(pages SOURCES pages.cpp PUBLIC notebar_support)
