add_subdirectory(render)
add_subdirectory(write)
add_subdirectory(listen)
add_subdirectory(sstv)
