notebar_stage(support SOURCES error.cpp PUBLIC fmt::fmt)
