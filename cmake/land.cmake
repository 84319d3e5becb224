# The coasts that maps show, which packaging/tools.sh fetches. Without them the program draws no land, and says so.
set(IRUKA_LAND "${PROJECT_SOURCE_DIR}/build-tools/land/land.txt" CACHE FILEPATH "The coasts, from packaging/land.cpp")

function(iruka_land)
  set(land "")
  if(EXISTS "${IRUKA_LAND}")
    file(READ "${IRUKA_LAND}" land)
  endif()
  if(EMSCRIPTEN)
    # In iruka.js, so that a run which draws no map does not copy them into its memory.
    set(script "${CMAKE_CURRENT_BINARY_DIR}/land.js")
    file(CONFIGURE OUTPUT "${script}" @ONLY CONTENT
         "addToLibrary({iruka_land__deps: ['$stringToNewUTF8'], iruka_land: () => stringToNewUTF8('@land@')});\n")
    target_link_options(iruka INTERFACE "--js-library=${script}")
    set_property(TARGET iruka APPEND PROPERTY INTERFACE_LINK_DEPENDS "${script}")
    file(CONFIGURE OUTPUT land.inc CONTENT "iruka_land()\n")
  else()
    file(CONFIGURE OUTPUT land.inc CONTENT "\"@land@\"\n" @ONLY)
  endif()
endfunction()
