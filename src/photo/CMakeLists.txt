add_subdirectory(load)
add_subdirectory(warp)
add_subdirectory(detect)
add_subdirectory(overlay)
