notebar_stage(signs
  SOURCES clef_pose.cpp measure_check.cpp sign_maps.cpp signature.cpp staff_signs.cpp staves.cpp voice.cpp
  PUBLIC notebar_detect
  PRIVATE notebar_load notebar_score)
notebar_embed(notebar_signs signs.weights)
