# A layer is a folder of src/. Its headers are reached through a link in a folder of its own, and only the
# layers that name it under USES get that folder, so an include against the arrows does not compile.

function(iruka_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers
                         $<$<BOOL:${IRUKA_WARNINGS_AS_ERRORS}>:-Werror>)
endfunction()

function(iruka_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 layer "" "" "USES;PUBLIC;PRIVATE")
  set(view "${PROJECT_BINARY_DIR}/layers/${name}")
  file(MAKE_DIRECTORY "${view}")
  file(CREATE_LINK "${PROJECT_SOURCE_DIR}/src/${name}" "${view}/${name}" SYMBOLIC)
  file(GLOB sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/src/${name}/*.cpp")
  list(TRANSFORM layer_USES PREPEND iruka_)

  add_library(iruka_${name} OBJECT ${sources})
  target_include_directories(iruka_${name} PUBLIC "${view}" "${PROJECT_SOURCE_DIR}/include")
  target_link_libraries(iruka_${name} PUBLIC ${layer_USES} ${layer_PUBLIC} PRIVATE ${layer_PRIVATE})
  # Without errno, sqrt is one instruction; no result changes.
  target_compile_options(iruka_${name} PRIVATE -fno-math-errno)
  set_target_properties(iruka_${name} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_compile_options(iruka_${name} PRIVATE -fno-semantic-interposition)
  iruka_warnings(iruka_${name})

  # Most of a clean build is spent parsing the same few headers.
  if(name STREQUAL "inference")
    target_precompile_headers(iruka_inference PRIVATE ${iruka_standard_headers} <Eigen/Core>)
  elseif("iruka_inference" IN_LIST layer_USES)
    target_precompile_headers(iruka_${name} REUSE_FROM iruka_inference)
  elseif(name STREQUAL "core" OR name STREQUAL "io" OR name STREQUAL "report")
    target_precompile_headers(iruka_${name} PRIVATE ${iruka_standard_headers})
  endif()

  set_property(GLOBAL APPEND PROPERTY iruka_layers iruka_${name})
  set_property(GLOBAL APPEND PROPERTY iruka_libraries ${layer_PUBLIC} ${layer_PRIVATE})
endfunction()

set(iruka_standard_headers <algorithm> <cmath> <deque> <functional> <map> <memory> <numeric> <optional> <set>
    <span> <string> <utility> <variant> <vector> <fmt/core.h>)

# The library that users link: every layer's code, and the public headers alone.
function(iruka_library)
  get_property(layers GLOBAL PROPERTY iruka_layers)
  get_property(libraries GLOBAL PROPERTY iruka_libraries)
  list(REMOVE_ITEM libraries Eigen3::Eigen nlohmann_json::nlohmann_json)
  add_library(iruka STATIC)
  add_library(iruka::iruka ALIAS iruka)
  foreach(layer IN LISTS layers)
    target_sources(iruka PRIVATE $<TARGET_OBJECTS:${layer}>)
  endforeach()
  target_include_directories(iruka PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                             $<INSTALL_INTERFACE:include>)
  target_compile_features(iruka PUBLIC cxx_std_20)
  target_link_libraries(iruka PRIVATE ${libraries})

  # For tests and tools, which reach every layer.
  add_library(iruka_internals INTERFACE)
  target_include_directories(iruka_internals INTERFACE "${PROJECT_SOURCE_DIR}/src")
  target_link_libraries(iruka_internals INTERFACE iruka fmt::fmt Eigen3::Eigen)
endfunction()
