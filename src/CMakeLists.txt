# From the ground up. Includes point only at what is listed earlier, and photo, sound, paper and midi not at each other.
add_subdirectory(support)
add_subdirectory(score)

add_subdirectory(photo)
add_subdirectory(sound)
add_subdirectory(paper)
add_subdirectory(midi)

add_subdirectory(preset)
notebar_stage(pipeline SOURCES pipeline.cpp
              PUBLIC notebar_detect notebar_load notebar_preset notebar_render
              PRIVATE notebar_labels notebar_scene notebar_signs notebar_write)
add_subdirectory(jobs)
add_subdirectory(cli)
add_subdirectory(web)
