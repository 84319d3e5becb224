# The examples are compiled in, so that `iruka example` works wherever the program is.
file(GLOB_RECURSE example_files CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}/examples"
     "${PROJECT_SOURCE_DIR}/examples/*/*.csv" "${PROJECT_SOURCE_DIR}/examples/*/*.toml"
     "${PROJECT_SOURCE_DIR}/examples/*/*.geojson")
list(FILTER example_files EXCLUDE REGEX "/.*/")
set(entries "")
foreach(name IN LISTS example_files)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/examples/${name}")
  file(READ "${PROJECT_SOURCE_DIR}/examples/${name}" text)
  string(APPEND entries "{\"${name}\", R\"iruka(${text})iruka\"},\n")
endforeach()
file(CONFIGURE OUTPUT example_files.inc CONTENT "@entries@" @ONLY)

add_executable(iruka_program main.cpp examples.cpp manual.cpp terminal.cpp)
set_target_properties(iruka_program PROPERTIES OUTPUT_NAME iruka
                      RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
# Of src/, the program sees platform/ alone.
file(GLOB platform_headers CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}/src" "${PROJECT_SOURCE_DIR}/src/platform/*.hpp")
foreach(header IN LISTS platform_headers)
  file(CONFIGURE OUTPUT ${header} CONTENT "#include \"${PROJECT_SOURCE_DIR}/src/${header}\"\n")
endforeach()
target_include_directories(iruka_program PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
target_compile_options(iruka_program PRIVATE -Wno-overlength-strings)
iruka_warnings(iruka_program)
if(NOT IRUKA_UNITS STREQUAL "files")
  set_target_properties(iruka_program PROPERTIES UNITY_BUILD ON)
endif()

# CLI11 takes most of a minute to optimise, and parses a dozen words. It is linked after the library, since the
# linker keeps the first copy of each of the standard library's templates, and its copies are slow.
add_library(iruka_command_line STATIC command_line.cpp)
iruka_runs_once(iruka_command_line -O0)
target_include_directories(iruka_command_line PRIVATE "${PROJECT_SOURCE_DIR}/include")
target_link_libraries(iruka_command_line PRIVATE CLI11::CLI11)
iruka_warnings(iruka_command_line)
target_link_libraries(iruka_program PRIVATE "$<LINK_LIBRARY:WHOLE_ARCHIVE,iruka>" iruka_command_line)

if(IRUKA_QUICK_START AND LINUX AND NOT IRUKA_STATIC)
  add_subdirectory(quick_start)
elseif(WIN32)
  enable_language(RC)
  target_sources(iruka_program PRIVATE windows.rc)
  target_link_options(iruka_program PRIVATE -municode)
elseif(EMSCRIPTEN)
  # iruka.js is Emscripten's loader, followed by the scripts that give the module its files and start it.
  set(scripts host_files.js run.js r_host.js node_host.js)
  list(TRANSFORM scripts PREPEND "${PROJECT_SOURCE_DIR}/wasm/")
  set_target_properties(iruka_program PROPERTIES LINK_DEPENDS "${scripts}")
  list(TRANSFORM scripts PREPEND "--extern-post-js=")
  target_link_options(iruka_program PRIVATE ${scripts} -sMODULARIZE -sEXPORT_NAME=createIruka -sINVOKE_RUN=0
                      -sENVIRONMENT=web,worker -sEXPORTED_RUNTIME_METHODS=FS,callMain -sALLOW_MEMORY_GROWTH
                      -sMAXIMUM_MEMORY=4GB -sSTACK_SIZE=8MB)
  # Emscripten cannot drive its own binaryen, which is too old for its flags, so this runs it to shrink the module.
  set(features bulk-memory exception-handling multivalue mutable-globals nontrapping-float-to-int reference-types
      sign-ext simd)
  list(TRANSFORM features PREPEND --enable-)
  add_custom_command(TARGET iruka_program POST_BUILD WORKING_DIRECTORY "${PROJECT_BINARY_DIR}" VERBATIM
                     COMMAND "${iruka_emscripten}/env/bin/wasm-opt" ${features} -O1 iruka.wasm -o iruka.wasm)
endif()
