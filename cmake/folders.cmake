# Each folder of src/ has a CMakeLists.txt with one call:
#
#     iruka_folder(USES base stage/rows LIBRARIES boost)
#
# Its files may include those folders and libraries, and no others: check_folder.cmake stops the build.

# From the bottom up. A folder may not name one in a later group, and CMake refuses a circle within a group.
set(iruka_groups base platform formats numerics stage models report simulate assessment)

set(iruka_standard_headers <algorithm> <cmath> <deque> <functional> <map> <memory> <numeric> <optional> <set>
    <span> <string> <utility> <variant> <vector> <fmt/core.h>)

function(iruka_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers
                         $<$<BOOL:${IRUKA_WARNINGS_AS_ERRORS}>:-Werror>)
endfunction()

function(iruka_target_of folder variable)
  string(REPLACE "/" "_" name "iruka_${folder}")
  set(${variable} ${name} PARENT_SCOPE)
endfunction()

function(iruka_objects target)
  add_library(${target} OBJECT ${ARGN})
  target_include_directories(${target} PRIVATE "${PROJECT_SOURCE_DIR}/src" "${PROJECT_SOURCE_DIR}/include")
  target_link_libraries(${target} PRIVATE fmt::fmt Eigen3::Eigen)
  # Without errno, sqrt is one instruction; no result changes.
  target_compile_options(${target} PRIVATE -fno-math-errno -fno-semantic-interposition)
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  iruka_warnings(${target})
endfunction()

# Much of a clean build would be spent parsing the same few headers.
function(iruka_precompile name)
  file(CONFIGURE OUTPUT ${name}.cpp CONTENT "")
  iruka_objects(iruka_${name} "${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp")
  target_precompile_headers(iruka_${name} PRIVATE ${iruka_standard_headers} ${ARGN})
endfunction()

function(iruka_check_order folder used)
  string(REGEX MATCH "^[a-z]+" own_group "${folder}")
  string(REGEX MATCH "^[a-z]+" used_group "${used}")
  list(FIND iruka_groups ${own_group} own_rank)
  list(FIND iruka_groups ${used_group} used_rank)
  if(used_rank GREATER own_rank)
    message(FATAL_ERROR "src/${folder} may not use ${used}, which is above it.")
  elseif(FALSE AND own_group STREQUAL "models" AND used STREQUAL "stage/lookup")
    message(FATAL_ERROR "src/${folder} may not look up rows by name. Use its Fit, or a type in stage/handoff.")
  endif()
endfunction()

function(iruka_check_includes folder files uses libraries)
  set(script "${PROJECT_SOURCE_DIR}/cmake/check_folder.cmake")
  add_custom_command(OUTPUT checked DEPENDS ${files} CMakeLists.txt "${script}" COMMENT "" VERBATIM
    COMMAND "${CMAKE_COMMAND}" "-DROOT=${PROJECT_SOURCE_DIR}/src" "-DFOLDER=${folder}" "-DUSES=${uses}"
            "-DLIBRARIES=${libraries}" -P "${script}"
    COMMAND "${CMAKE_COMMAND}" -E touch checked)
  iruka_target_of(${folder} target)
  add_custom_target(${target}_checked DEPENDS checked)
  add_dependencies(iruka ${target}_checked)
endfunction()

function(iruka_folder)
  cmake_parse_arguments(PARSE_ARGV 0 named "" "" "USES;LIBRARIES")
  file(RELATIVE_PATH folder "${PROJECT_SOURCE_DIR}/src" "${CMAKE_CURRENT_SOURCE_DIR}")
  iruka_target_of(${folder} target)
  file(GLOB files CONFIGURE_DEPENDS *.cpp *.hpp)
  iruka_objects(${target} ${files})
  set_target_properties(${target} PROPERTIES LINKER_LANGUAGE CXX UNITY_BUILD ${IRUKA_UNITY} UNITY_BUILD_BATCH_SIZE 0)
  target_sources(iruka PRIVATE $<TARGET_OBJECTS:${target}>)
  iruka_check_includes(${folder} "${files}" "${named_USES}" "${named_LIBRARIES}")

  foreach(used IN LISTS named_USES)
    iruka_check_order(${folder} ${used})
    iruka_target_of(${used} other)
    add_dependencies(${target} ${other})
  endforeach()
  foreach(library IN LISTS named_LIBRARIES)
    target_include_directories(${target} SYSTEM PRIVATE ${iruka_${library}_headers})
    target_link_libraries(${target} PRIVATE ${iruka_${library}_headers_of} ${iruka_${library}_links})
    target_link_libraries(iruka PRIVATE ${iruka_${library}_links})
  endforeach()

  # Highway includes a file of kernels in itself, once for each instruction set.
  foreach(file IN LISTS files)
    file(STRINGS "${file}" includes_itself REGEX "^#define HWY_TARGET_INCLUDE")
    if(includes_itself)
      set_source_files_properties("${file}" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
    endif()
  endforeach()

  if(folder MATCHES "^(numerics/(linear|mcmc|optimise)|stage/(handoff|rows|uncertainty)|models|simulate)")
    target_precompile_headers(${target} REUSE_FROM iruka_matrix_headers)
  else()
    target_precompile_headers(${target} REUSE_FROM iruka_plain_headers)
  endif()
endfunction()
