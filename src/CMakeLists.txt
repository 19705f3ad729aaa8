add_subdirectory(support)
add_subdirectory(warp)
add_subdirectory(detect)
