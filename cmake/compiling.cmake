# Warnings, and what keeps the build short.

function(iruka_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers
                         $<$<BOOL:${IRUKA_WARNINGS_AS_ERRORS}>:-Werror>)
endfunction()

# iruka_runs_once(TARGET OPTION...). Such code gets options that compile quickly. But the WebAssembly module is in every
# copy of the page, so there it is made small.
function(iruka_runs_once target)
  if(EMSCRIPTEN)
    target_compile_options(${target} PRIVATE -Oz)
  else()
    target_compile_options(${target} PRIVATE ${ARGN})
  endif()
endfunction()

find_program(IRUKA_CCACHE ccache)
if(IRUKA_CCACHE AND PROJECT_IS_TOP_LEVEL AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  # Without these, ccache keeps nothing that is built on a precompiled header.
  set(CMAKE_CXX_COMPILER_LAUNCHER "${CMAKE_COMMAND}" -E env CCACHE_SLOPPINESS=pch_defines,time_macros CCACHE_DEPEND=1
      "${IRUKA_CCACHE}")
  add_compile_options("$<$<CXX_COMPILER_ID:Clang>:SHELL:-Xclang -fno-pch-timestamp>")
endif()

set(iruka_common_headers <algorithm> <cmath> <deque> <functional> <map> <memory> <numeric> <optional> <set>
    <span> <string> <utility> <variant> <vector> <fmt/core.h> <Eigen/Core>)

# Most of a build would go on compiling the same templates in file after file, so files are compiled together.
# This names the unit of those in a folder.
function(iruka_unit_of folder variable)
  if(IRUKA_UNITS STREQUAL "folders")
    string(MAKE_C_IDENTIFIER "${folder}" unit)
  elseif(folder MATCHES "/(geography|splines|strata|segments|surface)(/|$)")
    set(unit spatial)
  elseif(folder MATCHES "^models/([a-z]+)")
    set(unit ${CMAKE_MATCH_1})
  else()
    string(REGEX MATCH "^[a-z]+" unit "${folder}")
  endif()
  if(iruka_${unit}_joins AND IRUKA_UNITS STREQUAL "groups")
    set(unit ${iruka_${unit}_joins})
  endif()
  set(${variable} ${unit} PARENT_SCOPE)
endfunction()

# Small groups join a neighbour.
set(iruka_base_joins formats)
set(iruka_platform_joins formats)
set(iruka_management_joins status)
set(iruka_capture_joins population)
set(iruka_report_joins stage)
set(iruka_simulate_joins stage)
set(iruka_assessment_joins stage)
set(iruka_forms_joins stage)

# These run once or a few times, whatever the size of the data. CMake allows the whole only nine pairs of brackets.
set(iruka_cold_files
    "^(assessment|forms|report|platform|formats/toml|stage/options|stage/registry)/"
    "^formats/maps/(geojson|gpx)" "^numerics/geography/(plane|region)" ^models/distance/strata/
    "^base/(formula|setting_text|range)"
    "^stage/handoff/(earlier|fitted_|growth_rates|survival_rates|total_abundance|g0_fit|segment_table)"
    ^stage/handoff/detection_function ^stage/handoff/track_line ^stage/maps/furniture ^stage/rows/settings
    ^stage/rows/wording ^models/distance/bayes/data ^models/distance/bayes/prior_
    ^models/capture/recapture/figures ^models/management/history/doubts
    "^simulate/(stage|design_from_fit)"
    "^models/.*(page|rows|options|stage|prior)\\.cpp$"
    "^models/management/.*/(data|plan|agreement|surveys)\\.cpp$"
    ^models/status/trend/figures ^models/status/correct/data
    "^models/population/.*/(data|plan|starting_size|life_history|fitted_survival|life)\\.cpp$")
list(JOIN iruka_cold_files "|" iruka_cold_files)

function(iruka_add_source target file folder)
  target_sources(${target} PRIVATE "${file}")
  # Highway includes a file of kernels in itself, once for each instruction set.
  file(STRINGS "${file}" includes_itself REGEX "^#define HWY_TARGET_INCLUDE")
  if(includes_itself OR IRUKA_UNITS STREQUAL "files")
    return()
  endif()
  # Boost.Geometry must be inlined to be of use, and changes macros that other files need.
  if(file MATCHES "/geography/plane\\.cpp$")
    set_source_files_properties("${file}" TARGET_DIRECTORY ${target} PROPERTIES SKIP_PRECOMPILE_HEADERS ON
                                COMPILE_OPTIONS $<$<AND:$<CONFIG:Release>,$<NOT:$<PLATFORM_ID:Emscripten>>>:-O1>)
    return()
  endif()
  iruka_unit_of("${folder}" unit)
  if(target STREQUAL "iruka_cold" AND IRUKA_UNITS STREQUAL "groups")
    set(unit cold)
  elseif(target STREQUAL "iruka_test_cases" AND IRUKA_UNITS STREQUAL "groups")
    set(unit others)
    if(folder MATCHES "^models/")
      set(unit models)
    endif()
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  set_source_files_properties("${file}" TARGET_DIRECTORY ${target} PROPERTIES UNITY_GROUP ${unit})
endfunction()
