notebar_stage(detect
  SOURCES closeup.cpp detect.cpp hidden.cpp ink_color.cpp magnet_maps.cpp placing.cpp sightings.cpp strips.cpp
          surface.cpp survey.cpp twins.cpp votes.cpp warning_policy.cpp
  PUBLIC notebar_warp
  PRIVATE notebar_score)
notebar_embed(notebar_detect closeups.weights)
notebar_embed(notebar_detect magnets.weights)
