# What differs under Emscripten. CMAKE_FIND_ROOT_PATH starts with where tools/web/build-libraries has put the libraries.
list(GET CMAKE_FIND_ROOT_PATH 0 libraries)
# Not PKG_CONFIG_LIBDIR, which Emscripten's toolchain file sets anew at every trial compilation.
set(ENV{PKG_CONFIG_PATH} ${libraries}/lib/pkgconfig)
set(NOTEBAR_STATIC_OPENCV OFF)

add_compile_options(-msimd128 -fwasm-exceptions)
# OpenCV's headers turn its vectors on only while it is being built itself.
add_compile_options(-DCV_WASM_SIMD=1 --include=wasm_simd128.h --include=emscripten/version.h)
# libc++ 18 has std::jthread only on trial.
add_compile_definitions(NOTEBAR_ALL_LINKED _LIBCPP_ENABLE_EXPERIMENTAL)
include_directories(SYSTEM ${libraries}/include ${libraries}/include/freetype2)

# notebar_webassembly(TARGET) makes TARGET.js, which defines createNotebar(), and TARGET.wasm.
function(notebar_webassembly target)
  file(GLOB archives ${libraries}/lib/*.a)
  set(imports ${PROJECT_SOURCE_DIR}/src/web/borrowed/imports.js)
  target_sources(${target} PRIVATE ${PROJECT_SOURCE_DIR}/src/web/borrowed/decoder.cpp)
  target_link_libraries(${target} PRIVATE ${archives})
  target_link_options(${target} PRIVATE -O2 -fwasm-exceptions --js-library=${imports} -sMODULARIZE
                      -sEXPORT_NAME=createNotebar -sWASM_BIGINT -sDYNAMIC_EXECUTION=0 -sALLOW_MEMORY_GROWTH
                      -sINITIAL_MEMORY=32MB -sSTACK_SIZE=4MB -sEXPORTED_RUNTIME_METHODS=FS,ENV,ccall ${ARGN})
  set_target_properties(${target} PROPERTIES LINK_DEPENDS ${imports} RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endfunction()
