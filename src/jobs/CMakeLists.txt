add_subdirectory(song)
add_subdirectory(batch)
add_subdirectory(play)
add_subdirectory(live)
