notebar_stage(overlay SOURCES lettering.cpp overlay.cpp place_map.cpp tags.cpp
              PUBLIC OpenCV::imgproc notebar_warp PRIVATE notebar_score)
notebar_load_on_demand(notebar_overlay FREETYPE freetype2)
