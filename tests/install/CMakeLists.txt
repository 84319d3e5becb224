# A user's project: it finds an installed iruka, or fetches the one at IRUKA_URL.
cmake_minimum_required(VERSION 3.25)
project(user LANGUAGES CXX)

if(IRUKA_URL)
  include(FetchContent)
  FetchContent_Declare(iruka GIT_REPOSITORY "${IRUKA_URL}" GIT_TAG "${IRUKA_COMMIT}")
  FetchContent_MakeAvailable(iruka)
else()
  find_package(iruka 0.1 REQUIRED)
endif()

add_executable(fit fit.cpp)
target_link_libraries(fit PRIVATE iruka::iruka)
