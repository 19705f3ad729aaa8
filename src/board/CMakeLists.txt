notebar_stage(board SOURCES draw.cpp magnet_choice.cpp plan.cpp PUBLIC notebar_pages notebar_timeline PRIVATE notebar_modules)
