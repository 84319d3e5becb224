# Each folder of src/ has a CMakeLists.txt with one call:
#
#     iruka_folder(USES base stage/rows LIBRARIES boost)
#
# Its files may include those folders and libraries, and no others: check_folder.cmake stops the build.

# From the bottom up. A folder may not name one in a later group, and CMake refuses a circle within a group.
set(iruka_groups base platform formats numerics stage models report simulate assessment forms)

function(iruka_check_order folder used)
  string(REGEX MATCH "^[a-z]+" own_group "${folder}")
  string(REGEX MATCH "^[a-z]+" used_group "${used}")
  list(FIND iruka_groups ${own_group} own_rank)
  list(FIND iruka_groups ${used_group} used_rank)
  if(used_rank GREATER own_rank)
    message(FATAL_ERROR "src/${folder} may not use ${used}, which is above it.")
  elseif(own_group STREQUAL "models" AND used STREQUAL "stage/lookup")
    message(FATAL_ERROR "src/${folder} may not look up rows by name. Use its Fit, or a type in stage/handoff.")
  endif()
endfunction()

function(iruka_check_includes folder files uses libraries)
  set(script "${PROJECT_SOURCE_DIR}/cmake/check_folder.cmake")
  add_custom_command(OUTPUT checked DEPENDS ${files} CMakeLists.txt "${script}" COMMENT "Checking ${folder}" VERBATIM
    COMMAND "${CMAKE_COMMAND}" "-DROOT=${PROJECT_SOURCE_DIR}/src" "-DFOLDER=${folder}" "-DUSES=${uses}"
            "-DLIBRARIES=${libraries}" -P "${script}"
    COMMAND "${CMAKE_COMMAND}" -E touch checked)
  string(MAKE_C_IDENTIFIER "iruka_check_${folder}" check)
  add_custom_target(${check} DEPENDS checked)
  add_dependencies(iruka ${check})
  foreach(used IN LISTS uses)
    iruka_check_order(${folder} ${used})
    string(MAKE_C_IDENTIFIER "iruka_check_${used}" other)
    add_dependencies(${check} ${other})
  endforeach()
endfunction()

function(iruka_folder)
  cmake_parse_arguments(PARSE_ARGV 0 named "" "" "USES;LIBRARIES")
  file(RELATIVE_PATH folder "${PROJECT_SOURCE_DIR}/src" "${CMAKE_CURRENT_SOURCE_DIR}")
  file(GLOB files CONFIGURE_DEPENDS *.cpp *.hpp)
  iruka_check_includes(${folder} "${files}" "${named_USES}" "${named_LIBRARIES}")
  list(FILTER files INCLUDE REGEX "\\.cpp$")
  if(folder STREQUAL "platform")
    iruka_keep_own_versions(files)
  endif()
  foreach(file IN LISTS files)
    file(RELATIVE_PATH path "${PROJECT_SOURCE_DIR}/src" "${file}")
    if(path MATCHES "${iruka_cold_files}")
      iruka_add_source(iruka_cold "${file}" "${folder}")
    else()
      iruka_add_source(iruka_hot "${file}" "${folder}")
    endif()
  endforeach()
  foreach(library IN LISTS named_LIBRARIES)
    foreach(part iruka_hot iruka_cold)
      target_include_directories(${part} SYSTEM PRIVATE ${iruka_${library}_headers})
      target_link_libraries(${part} PRIVATE ${iruka_${library}_links})
    endforeach()
    target_link_libraries(iruka PRIVATE ${iruka_${library}_links})
  endforeach()
endfunction()
