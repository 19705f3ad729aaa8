notebar_stage(board SOURCES draw.cpp fit.cpp key.cpp magnet_choice.cpp plan.cpp signs.cpp
              PUBLIC notebar_pages notebar_score PRIVATE notebar_sheet)

if(pangocairo_FOUND)
  notebar_module(painter notebar_board PkgConfig::pangocairo PkgConfig::zxing)
else()
  message(STATUS "Without Pango (libpango1.0-dev): board will not work")
endif()
