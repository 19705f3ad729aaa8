notebar_stage(support SOURCES error.cpp files.cpp output_file.cpp parallel.cpp shared_library.cpp text.cpp
              PUBLIC fmt::fmt Threads::Threads PRIVATE ${CMAKE_DL_LIBS})
