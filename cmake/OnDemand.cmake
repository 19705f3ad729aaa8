# notebar_load_on_demand(TARGET NAME MODULE) lets TARGET open the pkg-config MODULE at run time instead of linking it
# (see support/shared_library.h). TARGET gets the module's headers and the macro NOTEBAR_<NAME>_SONAME. Two more
# arguments, the library and the folder of its headers, stand in for pkg-config.
function(notebar_load_on_demand target name module)
  if(ARGN)
    set(library ${ARGV3})
    set(ON_DEMAND_${name}_INCLUDE_DIRS ${ARGV4})
  else()
    pkg_check_modules(ON_DEMAND_${name} REQUIRED ${module})
    list(GET ON_DEMAND_${name}_LINK_LIBRARIES 0 library)
  endif()
  execute_process(COMMAND ${CMAKE_OBJDUMP} -p ${library} OUTPUT_VARIABLE headers COMMAND_ERROR_IS_FATAL ANY)
  if(NOT headers MATCHES "SONAME +([^\n]+)")
    message(FATAL_ERROR "${library} is not a shared library")
  endif()
  target_compile_definitions(${target} PRIVATE NOTEBAR_${name}_SONAME="${CMAKE_MATCH_1}")
  target_include_directories(${target} SYSTEM PRIVATE ${ON_DEMAND_${name}_INCLUDE_DIRS})
  set_property(GLOBAL APPEND PROPERTY NOTEBAR_ON_DEMAND_LIBRARIES ${library})
endfunction()
