notebar_stage(board SOURCES draw.cpp key.cpp magnet_choice.cpp plan.cpp signs.cpp PUBLIC notebar_pages notebar_score)

pkg_check_modules(pangocairo REQUIRED IMPORTED_TARGET pangocairo)
notebar_module(painter notebar_board PkgConfig::pangocairo PkgConfig::zxing)
