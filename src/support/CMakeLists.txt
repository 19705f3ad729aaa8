notebar_stage(support SOURCES error.cpp files.cpp output_file.cpp shared_library.cpp text.cpp
              PUBLIC fmt::fmt PRIVATE ${CMAKE_DL_LIBS})
