notebar_stage(pages SOURCES pages.cpp PUBLIC notebar_support)
add_subdirectory(sheet)
add_subdirectory(board)
