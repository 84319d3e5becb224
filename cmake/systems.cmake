# Which versions of the files in src/platform/ this system gets.

# Of the files NAME_TAG.cpp, the one whose tag comes first here is compiled.
if(WIN32)
  set(iruka_own_tags windows)
elseif(EMSCRIPTEN)
  set(iruka_own_tags wasm posix)
else()
  set(iruka_own_tags posix)
endif()
if(IRUKA_STATIC)
  list(APPEND iruka_own_tags static)
else()
  list(APPEND iruka_own_tags shared)
endif()

function(iruka_keep_own_versions variable)
  set(tagged "_(posix|windows|wasm|static|shared)\\.cpp$")
  set(kept ${${variable}})
  list(FILTER kept EXCLUDE REGEX "${tagged}")
  set(stems "")
  foreach(tag IN LISTS iruka_own_tags)
    foreach(file IN LISTS ${variable})
      string(REGEX REPLACE "${tagged}" "" stem "${file}")
      if(file STREQUAL "${stem}_${tag}.cpp" AND NOT stem IN_LIST stems)
        list(APPEND kept "${file}")
        list(APPEND stems "${stem}")
      endif()
    endforeach()
  endforeach()
  set(${variable} ${kept} PARENT_SCOPE)
endfunction()

# A static program cannot count on its system for the encodings that iruka finds by itself, so it carries
# tables of them, and of one that WebAssembly lacks, made by the iconv of the machine that builds it.
function(iruka_code_tables)
  set(tables "")
  if(IRUKA_STATIC)
    set(source "${PROJECT_SOURCE_DIR}/packaging/code_tables.cpp")
    set(writer "${PROJECT_BINARY_DIR}/code_tables")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${source}")
    execute_process(COMMAND c++ -std=c++20 "-I${PROJECT_SOURCE_DIR}/src" "${source}"
                            "${PROJECT_SOURCE_DIR}/src/platform/code_pages_posix.cpp" -o "${writer}"
                    COMMAND_ERROR_IS_FATAL ANY)
    execute_process(COMMAND "${writer}" CP932 Windows-1252 Macintosh OUTPUT_VARIABLE tables
                    COMMAND_ERROR_IS_FATAL ANY)
  endif()
  file(CONFIGURE OUTPUT code_tables.inc CONTENT "@tables@" @ONLY)
endfunction()
