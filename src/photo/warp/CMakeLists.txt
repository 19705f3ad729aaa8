notebar_stage(warp
  SOURCES geometry.cpp mesh.cpp tones.cpp ruling.cpp crossings.cpp seeds.cpp tracer.cpp stubs.cpp mend.cpp grow.cpp candidate.cpp
          search.cpp staff_seeds.cpp staff.cpp overrides.cpp follow.cpp flatten.cpp warp.cpp
  PUBLIC OpenCV::imgproc
  PRIVATE notebar_support)
target_compile_options(notebar_warp PRIVATE -fno-math-errno -fno-trapping-math)
