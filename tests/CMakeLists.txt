if(IRUKA_STATIC)
  set(INSTALL_GTEST OFF)
  add_subdirectory("${iruka_tools}/test-sources/googletest" googletest EXCLUDE_FROM_ALL SYSTEM)
  target_compile_options(gtest PRIVATE -O0)
  target_compile_options(gmock PRIVATE -O0)
  add_library(rapidcheck INTERFACE)
  target_compile_definitions(rapidcheck INTERFACE IRUKA_WITHOUT_RAPIDCHECK)
else()
  find_package(GTest REQUIRED)
  find_package(rapidcheck REQUIRED)
endif()
set(program "$<TARGET_FILE:iruka_program>")
if(CMAKE_CROSSCOMPILING_EMULATOR)
  set(program "${CMAKE_CURRENT_SOURCE_DIR}/systems/arm64/iruka")
endif()
include(GoogleTest)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/tests/install/[^/]+$|/tests/main\\.cpp$")
add_library(iruka_test_cases STATIC ../fuzz/parsers.cpp)
foreach(source IN LISTS sources)
  file(RELATIVE_PATH path "${CMAKE_CURRENT_SOURCE_DIR}" "${source}")
  cmake_path(GET path PARENT_PATH folder)
  iruka_add_source(iruka_test_cases "${source}" "${folder}")
endforeach()
target_include_directories(iruka_test_cases PRIVATE . ../fuzz ../src ../include)
target_link_libraries(iruka_test_cases PRIVATE fmt::fmt Eigen3::Eigen GTest::gmock rapidcheck ${iruka_zip_links}
                      nlohmann_json::nlohmann_json)
target_compile_definitions(iruka_test_cases PRIVATE IRUKA_ROOT="${PROJECT_SOURCE_DIR}"
                           IRUKA_PROGRAM="${program}")
# The work is in the library, so the tests themselves are compiled quickly.
target_compile_options(iruka_test_cases PRIVATE -O0)
target_precompile_headers(iruka_test_cases PRIVATE ${iruka_common_headers} <gmock/gmock.h> <support/property.hpp>)
iruka_warnings(iruka_test_cases)

# The library comes first, since the linker keeps the first copy of each template, and those of the tests are slow.
add_executable(iruka_tests main.cpp)
target_link_libraries(iruka_tests PRIVATE "$<LINK_LIBRARY:WHOLE_ARCHIVE,iruka,iruka_test_cases>" GTest::gmock)
target_compile_options(iruka_tests PRIVATE -O0)
iruka_warnings(iruka_tests)
add_dependencies(iruka_tests iruka_program)
# systems/check.sh runs those that compare two builds.
gtest_discover_tests(iruka_tests TEST_FILTER "-*Systems*" DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60)

foreach(script commands reference)
  add_test(NAME Docs.${script} COMMAND bash "${CMAKE_CURRENT_SOURCE_DIR}/docs/${script}.sh" "${PROJECT_SOURCE_DIR}"
           "${program}")
endforeach()
add_test(NAME Layout.folders COMMAND bash "${CMAKE_CURRENT_SOURCE_DIR}/layout/folders.sh" "${PROJECT_SOURCE_DIR}")
