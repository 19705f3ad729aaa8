notebar_stage(warp
  SOURCES bars.cpp extent.cpp flatten.cpp follow.cpp geometry.cpp grid_fit.cpp grid_maps.cpp ink.cpp lattice.cpp mesh.cpp
          overrides.cpp resample.cpp ruling.cpp search.cpp staff_ends.cpp staff_fit.cpp staff_ink.cpp
          staff_trace.cpp
          staff_view.cpp turn.cpp warp.cpp
  PUBLIC notebar_network
  PRIVATE notebar_load notebar_score)
target_compile_options(notebar_warp PRIVATE -fno-math-errno -fno-trapping-math)
notebar_embed(notebar_warp grid.weights)
