# The library that users link: the code of every folder, and the public headers alone.
add_library(iruka STATIC)
add_library(iruka::iruka ALIAS iruka)
set_target_properties(iruka PROPERTIES ARCHIVE_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
target_include_directories(iruka PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>)
target_compile_features(iruka PUBLIC cxx_std_20)
target_link_libraries(iruka PRIVATE fmt::fmt)

# Code that runs once, such as options and pages, is compiled apart with less optimisation. It comes last in the
# library, since the linker keeps the first copy of each template.
foreach(part iruka_hot iruka_cold)
  add_library(${part} OBJECT)
  set_target_properties(${part} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_include_directories(${part} PRIVATE . "${PROJECT_SOURCE_DIR}/include" "${CMAKE_CURRENT_BINARY_DIR}")
  target_link_libraries(${part} PRIVATE fmt::fmt Eigen3::Eigen)
  target_compile_definitions(${part} PRIVATE IRUKA_VERSION="${PROJECT_VERSION}")
  # Without errno, sqrt is one instruction; no result changes.
  target_compile_options(${part} PRIVATE -fno-math-errno -fno-semantic-interposition)
  iruka_warnings(${part})
  target_sources(iruka PRIVATE $<TARGET_OBJECTS:${part}>)
endforeach()
target_precompile_headers(iruka_hot PRIVATE ${iruka_common_headers})
target_compile_options(iruka_cold PRIVATE $<$<CONFIG:Release>:-Og> $<$<CONFIG:Sanitize>:-O0>)
if(IRUKA_UNITS STREQUAL "groups")
  target_precompile_headers(iruka_hot PRIVATE <iruka/stages.hpp> <base/errors.hpp> <base/keys.hpp> <base/text.hpp>)
else()
  target_precompile_headers(iruka_cold PRIVATE ${iruka_common_headers})
endif()

file(GLOB_RECURSE lists CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" CMakeLists.txt)
list(REMOVE_ITEM lists CMakeLists.txt)
foreach(list IN LISTS lists)
  cmake_path(GET list PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()
iruka_stage_list()

# For tests and tools, which reach every folder.
add_library(iruka_internals INTERFACE)
target_include_directories(iruka_internals INTERFACE "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(iruka_internals INTERFACE iruka fmt::fmt Eigen3::Eigen)
