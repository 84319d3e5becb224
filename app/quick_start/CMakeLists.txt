# Loading shared libraries would be most of a short run. So on Linux the program takes in those that the system
# also has as archives, and loads libzip only for a workbook. The linker then drops the shared ones as unneeded.
execute_process(COMMAND "${CMAKE_OBJDUMP}" -p ${iruka_zip_LINK_LIBRARIES} OUTPUT_VARIABLE headers)
if(NOT headers MATCHES "SONAME +([^\n]+)")
  return()
endif()
add_library(iruka_quick_start STATIC late_zip.cpp)
target_include_directories(iruka_quick_start SYSTEM PRIVATE ${iruka_zip_INCLUDE_DIRS})
target_link_libraries(iruka_quick_start PRIVATE ${CMAKE_DL_LIBS})
iruka_warnings(iruka_quick_start)
target_compile_definitions(iruka_quick_start PRIVATE "IRUKA_LIBZIP=\"${CMAKE_MATCH_1}\"")
target_include_directories(iruka_quick_start PRIVATE "${PROJECT_SOURCE_DIR}/include")

set(archives iruka_quick_start)
foreach(name crypto GeographicLib pugixml utf8proc)
  find_library(IRUKA_ARCHIVE_${name} lib${name}.a)
  list(APPEND archives $<$<BOOL:${IRUKA_ARCHIVE_${name}}>:${IRUKA_ARCHIVE_${name}}>)
endforeach()
target_link_libraries(iruka_program PRIVATE ${archives})
target_link_options(iruka_program PRIVATE LINKER:--as-needed)

# The C++ library can go in only when no shared library needs it.
if(fmt_VERSION MATCHES "^9\\." AND IRUKA_ARCHIVE_GeographicLib AND IRUKA_ARCHIVE_pugixml)
  target_sources(iruka_quick_start PRIVATE fmt.cpp)
  target_include_directories(iruka_quick_start SYSTEM PRIVATE $<TARGET_PROPERTY:fmt::fmt,INTERFACE_INCLUDE_DIRECTORIES>)
  target_link_options(iruka_program PRIVATE -static-libstdc++ -static-libgcc)
endif()
