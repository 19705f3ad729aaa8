add_subdirectory(support)
add_subdirectory(json)
add_subdirectory(load)
add_subdirectory(warp)
add_subdirectory(detect)
add_subdirectory(score)
add_subdirectory(overlay)
add_subdirectory(render)
add_subdirectory(write)
add_subdirectory(preset)

notebar_stage(pipeline SOURCES pipeline.cpp
              PUBLIC notebar_load notebar_preset notebar_render PRIVATE notebar_warp notebar_detect notebar_write)

add_subdirectory(song)
add_subdirectory(batch)
add_subdirectory(cli)
