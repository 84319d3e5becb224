# The library that users link: the code of every folder, and the public headers alone.
add_library(iruka STATIC)
add_library(iruka::iruka ALIAS iruka)
set_target_properties(iruka PROPERTIES ARCHIVE_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}" POSITION_INDEPENDENT_CODE ON)
target_include_directories(iruka PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>)
target_compile_features(iruka PUBLIC cxx_std_20)
target_include_directories(iruka PRIVATE . "${CMAKE_CURRENT_BINARY_DIR}")
target_include_directories(iruka SYSTEM PRIVATE ${EIGEN3_INCLUDE_DIR})
target_link_libraries(iruka PRIVATE fmt::fmt)
target_compile_definitions(iruka PRIVATE IRUKA_VERSION="${PROJECT_VERSION}")
# Without errno, sqrt is one instruction; no result changes.
target_compile_options(iruka PRIVATE -fno-math-errno -fno-semantic-interposition)
target_precompile_headers(iruka PRIVATE ${iruka_common_headers})
iruka_warnings(iruka)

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
