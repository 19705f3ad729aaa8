notebar_stage(detect
  SOURCES convolution.cpp network.cpp sightings.cpp header.cpp field.cpp clef.cpp placing.cpp detect.cpp
  PUBLIC notebar_warp
  PRIVATE notebar_support)
target_compile_options(notebar_detect PRIVATE -ffp-contract=fast -Wno-psabi)

# The network's weights, as a string literal.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS network.weights)
file(READ network.weights weights HEX)
string(REGEX REPLACE "(..)" "\\\\x\\1" weights "${weights}")
file(CONFIGURE OUTPUT network_weights.inc CONTENT "\"@weights@\"\n" @ONLY)
target_include_directories(notebar_detect PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
