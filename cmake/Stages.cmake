# Each target compiles as one unit, since parsing the OpenCV, JSON and GoogleTest headers costs more than our own code.
# Names in anonymous namespaces must therefore be unique within a folder.
function(notebar_compile_options target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  target_include_directories(${target} PUBLIC ${PROJECT_SOURCE_DIR}/src)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow -Wno-missing-field-initializers
                                           $<$<BOOL:${NOTEBAR_WERROR}>:-Werror>)
  # Optimising more would lengthen the first build, and pays only where pixels or samples are worked on.
  if(NOT target MATCHES "^notebar_(code|detect|labels|listen|live|load|network|paint|paint_notation|render|sstv|warp)$")
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
  endif()
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    target_compile_options(${target} PRIVATE -Wno-restrict)  # false alarms on "a" + std::string (GCC bug 105329)
  endif()
endfunction()

# notebar_stage(NAME SOURCES a.cpp... [PUBLIC libs...] [PRIVATE libs...]) makes the library notebar_NAME.
function(notebar_stage name)
  cmake_parse_arguments(ARG "" "" "SOURCES;PUBLIC;PRIVATE" ${ARGN})
  add_library(notebar_${name} STATIC ${ARG_SOURCES})
  notebar_compile_options(notebar_${name})
  target_link_libraries(notebar_${name} PUBLIC ${ARG_PUBLIC} PRIVATE ${ARG_PRIVATE})
endfunction()

# notebar_test(NAME SOURCES a_test.cpp... LINK libs... [PREFIX text]) makes the GoogleTest program NAME_test. CTest
# puts the prefix before its tests' names.
function(notebar_test name)
  cmake_parse_arguments(ARG "" "PREFIX" "SOURCES;LINK" ${ARGN})
  add_executable(${name}_test ${ARG_SOURCES})
  notebar_compile_options(${name}_test)
  # Test bodies take far longer to optimise than to run.
  target_compile_options(${name}_test PRIVATE -O0)
  target_include_directories(${name}_test PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_compile_definitions(${name}_test PRIVATE NOTEBAR_FIXTURES="${PROJECT_SOURCE_DIR}/fixtures")
  target_link_libraries(${name}_test PRIVATE ${ARG_LINK} GTest::gmock_main)
  include(GoogleTest)
  gtest_discover_tests(${name}_test TEST_PREFIX "${ARG_PREFIX}" DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60
                       PROPERTIES LABELS ${name})
endfunction()
